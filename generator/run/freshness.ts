// Tells, without reading a schema as a schema, that a run would change nothing.

import { hash, hashData, hashFile } from "../hash.js";
import { findInputs, stat } from "../load/find-inputs.js";
import type { Settings } from "../options/index.js";
import type { Cache } from "../write/cache.js";
import { withPlainLineEnds } from "../write/compare.js";
import { findConfigFiles, styleHash } from "./prettier-config.js";

export function textHash(text: string): string {
  return hash(withPlainLineEnds(text));
}

export async function isFresh(
  cache: Cache,
  present: ReadonlyMap<string, string>,
  settings: Settings,
): Promise<boolean> {
  const isIntact = ([path, , text]: Cache["files"][number]) =>
    textHash(present.get(path) ?? "") === text;
  if (cache.files.length !== present.size || !cache.files.every(isIntact))
    return false;
  const paths = cache.files.map(([path]) => path);
  return cache.stamp === (await stampOf(cache.sources, paths, settings));
}

/** Null if a file changed after `started`, since the run may have read it before or after. */
export async function stampRun(
  sources: readonly string[],
  paths: readonly string[],
  settings: Settings,
  started: number,
): Promise<string | null> {
  const stamp = await stampOf(sources, paths, settings);
  const known = new Set(sources);
  const styles = findConfigFiles(settings.out, paths);
  const isSound =
    findInputs(settings).every((file) => known.has(file)) &&
    [...sources, ...styles].every((file) => isOlder(file, started));
  return isSound ? stamp : null;
}

function isOlder(file: string, time: number): boolean {
  const found = stat(file);
  if (!found || found.isDirectory()) return found !== undefined;
  // A disk's clock lags by a tick, and on some disks a tick is two seconds.
  return found.ctimeMs + (found.ctimeMs % 1000 === 0 ? 2000 : 10) < time;
}

async function stampOf(
  sources: readonly string[],
  paths: readonly string[],
  settings: Settings,
): Promise<string> {
  return hashData(
    { ...settings, quiet: undefined },
    findInputs(settings),
    sources.map(hashFile),
    await styleHash(paths, settings),
  );
}
