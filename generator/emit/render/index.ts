// From a draft to the text of its file, in the user's prettier style.

import { format, type Options } from "prettier";
import type { Draft } from "../draft.js";
import { HEADER, hasHeader, JSON_HEADER } from "../header.js";
import { moduleCode } from "./module.js";
import { formatRuntime } from "./runtime.js";
import { formatFully } from "./format.js";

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
  const text =
    draft.kind === "module"
      ? await formatFully(await moduleCode(draft), forFile)
      : await formatRuntime(draft, forFile);
  // A plugin that sorts imports can carry the header off with the first of them.
  return hasHeader(text)
    ? text
    : format(`${HEADER}\n\n${text.replace(HEADER, "")}`, forFile);
}
