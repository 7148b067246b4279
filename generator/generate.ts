import { UsageError } from "./fault.js";
import type { Options } from "./options/index.js";
import { run, type Outcome } from "./run/index.js";

export interface GenerateOptions extends Options {
  /** Write nothing: the result tells what a run would change. */
  readonly check?: boolean | undefined;
}

/** The lists of files are sorted, and hold paths within `out`. */
export interface GenerateResult {
  /** The absolute path of the output folder. */
  readonly out: string;
  readonly resources: readonly string[];
  readonly pageStates: readonly string[];
  /** The folder did not match the schemas when the run began. */
  readonly stale: boolean;
  readonly created: readonly string[];
  readonly updated: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
  /** Worth telling the user, though no fault. */
  readonly notices: readonly string[];
}

/**
 * Does what the command does, and prints nothing. Faulty input rejects with a `FaultError`,
 * and leaves the disk as it was.
 */
export async function generate(
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  if (typeof options !== "object" || !options || Array.isArray(options)) {
    throw new UsageError(`Options are an object: { inputs: ["./schemas"] }.`);
  }
  const { check = false, ...rest } = options;
  if (typeof check !== "boolean")
    throw new UsageError("check is true or false.");
  return toResult(await run({ options: rest, check }));
}

export function toResult({
  settings,
  changes,
  cache,
  advice,
}: Outcome): GenerateResult {
  const { created, updated, removed } = changes;
  return {
    out: settings.out,
    resources: cache.resources,
    pageStates: cache.pageStates,
    stale: created.length + updated.length + removed.length > 0,
    ...changes,
    notices: [...cache.notices, ...advice],
  };
}
