// What the last run into a folder saw and wrote. It holds hashes, never output, so the worst
// that losing it can cost is time.

import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { hash } from "../hash.js";
import { installationHash } from "../installation.js";

export interface Cache {
  /** Every file that the run read. */
  readonly sources: readonly string[];
  /** A hash of those and of the options. Null if the next run must not stop early. */
  readonly stamp: string | null;
  /** For each file: hashes of what it was rendered from, and of its text. */
  readonly files: readonly (readonly [
    path: string,
    input: string,
    text: string,
  ])[];
  readonly resources: readonly string[];
  readonly pageStates: readonly string[];
  readonly notices: readonly string[];
}

export function readCache(out: string): Cache | undefined {
  try {
    const file = cacheFile(out);
    // Anyone may write to the system's temporary folder.
    if (process.getuid && lstatSync(file).uid !== process.getuid())
      return undefined;
    const [checksum, text = ""] = readFileSync(file, "utf8").split("\n");
    return checksum === checksumOf(text)
      ? (JSON.parse(text) as Cache)
      : undefined;
  } catch {
    return undefined;
  }
}

export function writeCache(out: string, cache: Cache): void {
  const file = cacheFile(out);
  const text = JSON.stringify(cache);
  const aside = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(aside, `${checksumOf(text)}\n${text}`, {
      flag: "wx",
      mode: 0o600,
    });
    renameSync(aside, file);
  } catch {
    // On a read-only disk every run is a cold one.
  }
}

/** Another version's cache, or a damaged one, does not match. */
function checksumOf(text: string): string {
  return hash(installationHash() + text);
}

function cacheFile(out: string): string {
  const name = hash(out).slice(0, 22);
  for (let folder = out; folder !== dirname(folder);) {
    folder = dirname(folder);
    const modules = join(folder, "node_modules");
    if (existsSync(modules)) return join(modules, ".cache", "ordery-gen", name);
  }
  return join(tmpdir(), `ordery-gen-${process.getuid?.() ?? "cache"}`, name);
}
