// Changes the output folder wholly or not at all.

import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, posix } from "node:path";
import type { Changes } from "./compare.js";

/**
 * Every text is first written aside, so a full disk stops the run before it has changed
 * anything. Then files are only renamed, and renamed back if one step fails.
 */
export function apply(
  out: string,
  texts: ReadonlyMap<string, string>,
  { created, updated, removed }: Changes,
): void {
  const written = [...updated, ...created];
  if (written.length + removed.length === 0) return;

  const undo: (() => void)[] = [];
  function makeFolder(folder: string): void {
    const first = mkdirSync(folder, { recursive: true });
    if (first) undo.push(() => rmSync(first, { recursive: true }));
  }

  try {
    makeFolder(out);
    const aside = mkdtempSync(join(out, ".ordery-gen-"));
    undo.push(() => rmSync(aside, { recursive: true }));
    const asideAs = (what: string, index: number) =>
      join(aside, `${what}-${index}`);
    written.forEach((path, index) => {
      writeFileSync(asideAs("new", index), texts.get(path) ?? "");
      if (index < updated.length)
        copyFileSync(join(out, path), asideAs("old", index));
    });
    written.forEach((path, index) => {
      const file = join(out, path);
      makeFolder(dirname(file));
      // In one step, so that a dev server never finds the file missing.
      renameSync(asideAs("new", index), file);
      undo.push(() =>
        index < updated.length
          ? renameSync(asideAs("old", index), file)
          : rmSync(file),
      );
    });
    removed.forEach((path, index) => {
      renameSync(join(out, path), asideAs("gone", index));
      undo.push(() => renameSync(asideAs("gone", index), join(out, path)));
    });
    undo.length = 0;
    rmSync(aside, { recursive: true });
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
  removeEmptied(out, removed);
}

function removeEmptied(out: string, removed: readonly string[]): void {
  const folders = new Set(removed.map((path) => posix.dirname(path)));
  for (const folder of folders) folders.add(posix.dirname(folder));
  folders.delete(".");
  // In reverse order, each folder is tried after the folders within it.
  for (const folder of [...folders].sort().reverse()) {
    if (readdirSync(join(out, folder)).length === 0)
      rmdirSync(join(out, folder));
  }
}
