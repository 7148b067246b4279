// From a draft to the text of its file, in the user's prettier style.

import { format, type Options } from "prettier";
import type { Draft, ModuleDraft } from "../draft.js";
import { HEADER, hasHeader, JSON_HEADER } from "../header.js";
import { formatRuntime } from "./runtime.js";
import { settle } from "./settle.js";
import { TablePrinter } from "./table.js";

const DEFAULTS = {
  printWidth: 80,
  tabWidth: 2,
  useTabs: false,
  singleQuote: false,
  bracketSpacing: true,
  trailingComma: "all",
  semi: true,
  arrowParens: "always",
  quoteProps: "as-needed",
  objectWrap: "preserve",
  endOfLine: "lf",
  insertPragma: false,
  requirePragma: false,
  experimentalTernaries: false,
};

/** Under any other option that is not at its default, prettier lays out the tables too. */
const UNDERSTOOD =
  /^(printWidth|tabWidth|useTabs|singleQuote|bracketSpacing|trailingComma|semi|arrowParens|endOfLine)$/;

/** Options for languages that we do not write. */
const IRRELEVANT =
  /^(jsx|html|vue|proseWrap$|bracketSameLine$|singleAttributePerLine$|embeddedLanguageFormatting$)/;

/** `options` are those that the user's prettier config gives to `file`. */
export async function render(
  draft: Draft,
  file: string,
  options: Options,
): Promise<string> {
  const forFile = { ...options, filepath: file, requirePragma: false };
  if (draft.kind === "json") {
    const document = { ...JSON_HEADER, ...draft.value };
    return format(JSON.stringify(document, null, 2), forFile);
  }
  const changed = changedOptions(options);
  let text: string;
  if (draft.kind === "module") {
    text = await formatModule(draft, forFile, changed);
  } else {
    text = await formatRuntime(draft, forFile, changed.length === 0);
  }
  // A plugin that sorts imports can carry the header off with the first of them.
  return hasHeader(text)
    ? text
    : format(`${HEADER}\n\n${text.replace(HEADER, "")}`, forFile);
}

function changedOptions(options: Options): string[] {
  const defaults = new Map<string, unknown>(Object.entries(DEFAULTS));
  return Object.keys(options).filter(
    (name) => !IRRELEVANT.test(name) && options[name] !== defaults.get(name),
  );
}

async function formatModule(
  draft: ModuleDraft,
  options: Options,
  changed: readonly string[],
): Promise<string> {
  const { formatted, unformatted } = await import("./module.js");
  if (!changed.every((name) => UNDERSTOOD.test(name))) {
    const code = await unformatted(draft);
    return settle(fillTables(code, draft, new TablePrinter(DEFAULTS)), options);
  }
  const style = { ...DEFAULTS, ...options };
  const text = fillTables(
    await formatted(draft, options),
    draft,
    new TablePrinter(style),
  );
  if (style.endOfLine === "crlf") return text.replaceAll("\n", "\r\n");
  return style.endOfLine === "cr" ? text.replaceAll("\n", "\r") : text;
}

function fillTables(
  code: string,
  draft: ModuleDraft,
  printer: TablePrinter,
): string {
  return code.replace(
    /^([ \t]*)\$table(\d+),?$/gm,
    (_, indent: string, position) =>
      printer.rows(draft.tables[Number(position)] ?? [], indent),
  );
}
