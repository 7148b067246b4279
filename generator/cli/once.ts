import { toResult } from "../generate.js";
import { resolveOptions } from "../options/index.js";
import { run, type Outcome, type RunRequest } from "../run/index.js";
import { createProgress } from "./progress.js";
import { staleness, summary } from "./report.js";

/** Runs the generator and tells the user how it went. */
export async function runOnce(request: RunRequest): Promise<Outcome> {
  const started = performance.now();
  const { quiet, cwd } = resolveOptions(request.options);
  const progress = createProgress(process.stderr);
  const onProgress = quiet ? undefined : progress.update;
  const outcome = await run({ ...request, onProgress }).finally(progress.clear);

  const result = toResult(outcome);
  const told = new Set(request.previous?.notices);
  for (const notice of quiet ? [] : result.notices) {
    if (!told.has(notice)) console.error(notice);
  }
  if (request.check && result.stale) console.error(staleness(result, cwd));
  else if (!quiet)
    console.log(summary(result, cwd, (performance.now() - started) / 1000));
  return outcome;
}
