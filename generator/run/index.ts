// One run of the generator: load, model, emit, write.

import { displayPath, FaultError } from "../fault.js";
import {
  resolveOptions,
  type Options,
  type Settings,
} from "../options/index.js";
import { adviceFor } from "../setup/advice.js";
import { apply } from "../write/apply.js";
import { readCache, writeCache, type Cache } from "../write/cache.js";
import { compare, type Changes } from "../write/compare.js";
import { isSystemError } from "../write/errors.js";
import { readOurFiles } from "../write/folder.js";
import { uninterrupted } from "../write/uninterrupted.js";
import { isFresh, stampRun } from "./freshness.js";

export interface RunRequest {
  readonly options: Options;
  readonly check: boolean;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
  /** The last run of this process, which may be trusted even where prettier has plugins. */
  readonly previous?: Cache | undefined;
}

export interface Outcome {
  readonly settings: Settings;
  readonly changes: Changes;
  readonly cache: Cache;
  /** About the project around the output, which the cache knows nothing of. */
  readonly advice: readonly string[];
}

export async function run(request: RunRequest): Promise<Outcome> {
  const started = Date.now();
  const settings = resolveOptions(request.options);
  try {
    const advice = request.previous ? [] : adviceFor(settings);
    return { ...(await runWith(settings, request, started)), advice };
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const file = displayPath(error.path ?? settings.out, settings.cwd);
    const fault = {
      location: undefined,
      cause: `Cannot ${error.syscall} ${file} (${error.code}).`,
      mend: `Check that you may read and write ${displayPath(settings.out, settings.cwd)}, and that its disk has room.`,
    };
    throw new FaultError([fault], settings.cwd);
  }
}

async function runWith(
  settings: Settings,
  { options, check, onProgress, previous }: RunRequest,
  started: number,
): Promise<Omit<Outcome, "advice">> {
  const present = readOurFiles(settings.out);
  const last = previous ?? readCache(settings.out);
  if (last?.stamp && (await isFresh(last, present, settings))) {
    return { settings, changes: compare(present, present), cache: last };
  }

  // Loaded only now, so that a run with nothing to do does not wait for them.
  const { select } = await import("./select.js");
  const selection = select(options, settings, present.keys());
  const { produce } = await import("./produce.js");
  const context = { settings, present, cache: last, onProgress };
  const { texts, files, usesPlugins } = await produce(selection, context);
  const changes = compare(texts, present);
  if (!check) await uninterrupted(() => apply(settings.out, texts, changes));

  const { model, kept } = selection;
  const sources = [
    ...selection.sources,
    ...(settings.configFile ? [settings.configFile] : []),
  ];
  const paths = files.map(([path]) => path);
  // A module is a program, and may give other schemas though no file that it imports has changed.
  const mayStopEarlyNextTime =
    !check && kept.size === 0 && settings.modules.length === 0;
  const cache = {
    sources,
    stamp: mayStopEarlyNextTime
      ? await stampRun(sources, paths, settings, started)
      : null,
    files,
    resources: namesOf(model.resources, kept),
    pageStates: namesOf(model.pageStates, kept),
    notices: model.notices,
  };
  if (!check && !usesPlugins) writeCache(settings.out, cache);
  return { settings, changes, cache };
}

function namesOf(
  schemas: readonly { name: string; module: string }[],
  kept: ReadonlySet<string>,
): string[] {
  return schemas
    .filter(({ module }) => !kept.has(module))
    .map(({ name }) => name);
}
