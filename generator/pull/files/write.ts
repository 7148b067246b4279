// Turns the merged files into text, and writes them all or none.

import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { format, type Options } from "prettier";
import { displayPath, FaultError } from "../../fault.js";
import { stat } from "../../load/find-inputs.js";
import type { Settings } from "../../options/index.js";
import { checkStyles, resolveStyles } from "../../run/prettier-config.js";
import { apply } from "../../write/apply.js";
import { isSystemError } from "../../write/errors.js";
import { uninterrupted } from "../../write/uninterrupted.js";
import { isObject, type JsonObject } from "./json.js";
import { patchJson, printJson } from "./patch.js";
import type { SchemaFile } from "./schema-file.js";

/** Added to the name of a schema whose table is gone. The generator passes such a file over. */
const SET_ASIDE = ".dropped";

export interface Written {
  readonly created: readonly SchemaFile[];
  readonly updated: readonly SchemaFile[];
  /** The new path of each file that was set aside. */
  readonly setAside: ReadonlyMap<SchemaFile, string>;
}

export async function writeFiles(
  files: readonly SchemaFile[],
  dropped: readonly SchemaFile[],
  settings: Settings,
  onProgress: (done: number, total: number) => void,
): Promise<Written> {
  const { out, cwd } = settings;
  const within = (path: string) => relative(out, path).replaceAll("\\", "/");
  const drafts = files
    .map((file) => ({
      file,
      text:
        file.text === undefined
          ? printSchema(file.root)
          : patchJson(file.text, file.root),
    }))
    .filter(({ file, text }) => text !== file.text);
  const styles = await resolveStyles(
    drafts.map(({ file }) => within(file.path)),
    settings,
  );
  await checkStyles(styles, settings);

  const texts = new Map<string, string>();
  for (const [done, { file, text }] of drafts.entries()) {
    onProgress(done, drafts.length);
    texts.set(
      within(file.path),
      await styled(file, text, styles.get(within(file.path))),
    );
  }
  const setAside = new Map(
    dropped.map((file) => [file, freeName(file.path + SET_ASIDE)]),
  );
  for (const [file, path] of setAside) texts.set(within(path), file.text!);

  const changed = drafts.map(({ file }) => file);
  const created = changed.filter(({ text }) => text === undefined);
  const updated = changed.filter(({ text }) => text !== undefined);
  const pathsOf = (some: readonly SchemaFile[]) =>
    some.map(({ path }) => within(path));
  const changes = {
    created: [...pathsOf(created), ...[...setAside.values()].map(within)],
    updated: pathsOf(updated),
    removed: pathsOf(dropped),
    unchanged: [],
  };
  await uninterrupted(() => apply(out, texts, changes)).catch(
    (error: unknown) => {
      if (!isSystemError(error)) throw error;
      const cause = `Cannot write in ${displayPath(out, cwd)} (${error.code}).`;
      const mend =
        "Check that it is a folder that you may write in, and that its disk has room.";
      throw new FaultError([{ location: undefined, cause, mend }], cwd);
    },
  );
  return { created, updated, setAside };
}

/** Prettier keeps an object open if a line ends after its brace. These two levels are. */
function printSchema(root: JsonObject): string {
  const members = Object.entries(root).map(([name, value]) => {
    const text = printJson(value);
    return `${JSON.stringify(name)}: ${isObject(value) ? text.replace(/^\{ /, "{\n") : text}`;
  });
  return `{\n${members.join(",")}}`;
}

/** A file that Prettier would have changed has a layout of the user's, which stays. */
async function styled(
  file: SchemaFile,
  text: string,
  style: Options | undefined,
): Promise<string> {
  const options = { ...style, parser: "json" };
  if (file.text === undefined) return format(text, options);
  const tidy = (json: string) => format(json, { ...options, endOfLine: "lf" });
  const result =
    (await tidy(file.text)) === file.text ? await tidy(text) : text;
  const stored = readFileSync(file.path, "utf8");
  const mark = stored.startsWith("\uFEFF") ? "\uFEFF" : "";
  return (
    mark + (stored.includes("\r\n") ? result.replaceAll("\n", "\r\n") : result)
  );
}

function freeName(path: string): string {
  let free = path;
  for (let number = 2; stat(free); number++) free = `${path}-${number}`;
  return free;
}
