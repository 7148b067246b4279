import { getSupportInfo, type Options } from "prettier";
import type { Passage, RuntimeDraft } from "../draft.js";
import { HEADER } from "../header.js";
import { CUT, cutApart } from "./cut.js";
import { formatFully } from "./format.js";

/** Templates are in prettier's default style, so there only what the joiner wrote needs formatting. */
export async function formatRuntime(
  { passages }: RuntimeDraft,
  options: Options,
): Promise<string> {
  if (!(await isDefaultStyle(options)))
    return formatFully(toText(passages), options);
  const rough = passages.filter(({ formatted }) => !formatted);
  const code = rough.map(({ text }) => text).join(`\n${CUT}\n`);
  const texts = cutApart(await formatFully(code, options));
  return toText(
    passages.map((passage) =>
      passage.formatted ? passage : { ...passage, text: texts.shift()! },
    ),
  );
}

/** An .editorconfig often only repeats the defaults. */
async function isDefaultStyle(style: Options): Promise<boolean> {
  const { options } = await getSupportInfo();
  const defaults = new Map(options.map((one) => [one.name, one.default]));
  return Object.entries(style).every(
    ([name, value]) => name === "filepath" || value === defaults.get(name),
  );
}

function toText(passages: readonly Passage[]): string {
  const lines = passages.map(
    ({ text, attached }) => `${attached ? "" : "\n"}${text}\n`,
  );
  return `${HEADER}\n${lines.join("")}`;
}
