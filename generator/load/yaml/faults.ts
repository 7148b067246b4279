// Names the cause of a YAML file's trouble, where the library would name an effect or nothing.

import type * as Yaml from "yaml";
import { isProse } from "../prose.js";
import type { SourceText } from "../source.js";
import { codePointOf } from "../wording.js";

/** They come with text from web pages and word processors. YAML reads them as letters. */
const ODD_SPACE = /[\u00a0\u1680\u2000-\u200b\u202f\u205f\u3000]/;
const ODD = ODD_SPACE.source;
/** One that stands where a plain space would have been syntax. */
const MISPLACED = new RegExp(`(?<=^ *-?|:)${ODD}|${ODD}$`, "m");

export function refuseFaults(
  yaml: typeof Yaml,
  source: SourceText,
  document: Yaml.Document.Parsed,
): void {
  const [error] = document.errors;
  if (!error && !ODD_SPACE.test(source.text)) return;
  const errorLine = error ? source.locate(error.pos[0]).line : Infinity;

  yaml.visit(document, {
    Scalar(role, { type, range }, ancestors) {
      const [start = 0, end = 0] = range ?? [];
      const text = source.text.slice(start, end);
      const [first, last] = [
        source.locate(start).line,
        source.locate(end).line,
      ];
      const meetsError = first <= errorLine && errorLine <= last;
      if (type?.startsWith("QUOTE") && first < last && meetsError) {
        source.refuse(
          start,
          "This is not valid YAML: the quote that opens here is not closed where the text ends.",
          "Close it, and escape the quotes within the text.",
        );
      }
      const at = type === "PLAIN" ? text.search(MISPLACED) : -1;
      if (at < 0) return;
      const path = ancestors
        .filter(yaml.isPair)
        .map(({ key }) => String(key))
        .slice(0, role === "key" ? -1 : undefined);
      if (isProse(path) && !meetsError) return;
      source.refuse(
        start + at,
        `A no-break or other special space (${codePointOf(text[at]!)}) stands here, which YAML reads as a letter.`,
        "Replace each such space with a plain one. Where it is meant, put the text in quotes.",
      );
    },
  });
  if (!error) return;
  source.refuse(
    error.pos[0],
    `This is not valid YAML: ${error.message}.`,
    "Check the indentation, and quote text that holds : # or a bracket.",
  );
}
