// `diff`: holds today's schemas against earlier ones.

import { load } from "../load/index.js";
import { buildModel } from "../model/index.js";
import { resolveOptions, type Options } from "../options/index.js";
import type { Change } from "./changes.js";
import { compareVersions } from "./compare.js";
import { readEarlier } from "./earlier/index.js";

/** `since` is a git ref or a folder. */
export function diff(since: string, options: Options): Change[] {
  const settings = resolveOptions(options);
  const old = readEarlier(since, options, settings);
  const now = { settings, model: buildModel(load(settings), settings) };
  return compareVersions({ old, now });
}
