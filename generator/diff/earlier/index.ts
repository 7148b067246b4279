// Reads the schemas and the config of an earlier time, from a git ref or a folder.

import { resolve } from "node:path";
import { FaultError, UsageError } from "../../fault.js";
import { stat } from "../../load/find-inputs.js";
import { quote } from "../../load/wording.js";
import type { Options, Settings } from "../../options/index.js";
import type { Reading } from "../compare.js";
import { readFolder } from "./folder.js";
import { Repository } from "./git.js";
import { readRef } from "./ref.js";

export function readEarlier(
  since: string,
  options: Options,
  today: Settings,
): Reading {
  if (since === "")
    throw new UsageError("Name a git ref or a folder: ordery-gen diff main");
  const path = resolve(today.cwd, since);
  const repository = Repository.around(today.cwd);
  const commit =
    typeof repository === "string" ? undefined : repository.commitOf(since);
  const refuse = (cause: string, mend: string) =>
    new FaultError([{ location: undefined, cause, mend }], today.cwd);

  if (commit && stat(path)) {
    throw refuse(
      `${quote(since)} is both a git ref and a path.`,
      `Write ${since}~0 for the commit, or ./${since} for the path.`,
    );
  }
  if (stat(path)) return readFolder(path, options, today);
  if (typeof repository === "string") {
    throw refuse(
      `There is no folder ${quote(since)}, and it cannot be a git ref: ${repository}.`,
      "Name a folder that holds the earlier schemas.",
    );
  }
  if (commit)
    return readRef({ repository, commit, name: since }, options, today);
  if (/^\.\.?([/\\]|$)/.test(since) || since === path)
    throw refuse(
      `There is no folder ${quote(since)}.`,
      "Name a folder that holds the earlier schemas, or a git ref.",
    );
  throw refuse(
    `${quote(since)} is neither a git ref nor a folder.`,
    repository.mendFor(since),
  );
}
