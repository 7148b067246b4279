// A file event only wakes the loop, which runs if a watched file's time or size has changed.
// It also wakes every second, for new folders and for disks that send no events.

import { watch as watchFolder, type FSWatcher } from "node:fs";
import { dirname, resolve } from "node:path";
import { FaultError, UsageError } from "../fault.js";
import { findInputs, stat } from "../load/find-inputs.js";
import {
  CONFIG_NAME,
  resolveOptions,
  type Options,
  type Settings,
} from "../options/index.js";
import { findConfigFiles } from "../run/prettier-config.js";
import type { Cache } from "../write/cache.js";
import { runOnce } from "./once.js";

/** An editor saves in several steps. */
const DEBOUNCE_MS = 15;
const POLL_MS = 1000;

/** Ends only with the process. A fault is printed, and the watch goes on. */
export async function watch(options: Options): Promise<never> {
  const changes = new ChangeSignal();
  let settings: Settings | undefined;
  let previous: Cache | undefined;
  let faulty: string[] = [];
  let lastFault = "";
  let retryAt = Infinity;
  let seen: Map<string, string> | undefined;

  function watched(): string[] {
    return [
      resolve(options.config ?? CONFIG_NAME),
      ...(settings
        ? [
            ...findInputs(settings),
            ...settings.modules,
            ...findConfigFiles(settings.out, []),
          ]
        : []),
      ...(previous?.sources ?? []),
      ...faulty,
    ];
  }

  for (let first = true; ; first = false) {
    const now = snapshot(watched());
    const isChanged = !seen || differs(seen, now);
    if (isChanged || Date.now() >= retryAt) {
      const started = Date.now();
      try {
        settings = resolveOptions(options);
        previous = (await runOnce({ options, check: false, previous })).cache;
        [faulty, lastFault, retryAt] = [[], "", Infinity];
      } catch (error) {
        if (!(
          error instanceof FaultError ||
          (error instanceof UsageError && !first)
        ))
          throw error;
        if (isChanged || error.message !== lastFault)
          console.error(error.message);
        const faults = error instanceof FaultError ? error.faults : [];
        faulty = faults.flatMap(({ location }) => location?.file ?? []);
        lastFault = error.message;
        // The mend may be to a file that is not watched, such as one that a $ref lacks.
        retryAt = Date.now() + 10 * (Date.now() - started);
      }
      seen = afterRun(now, snapshot(watched()), started);
      changes.listen([...seen.keys()].map(dirname));
      if (first && !settings?.quiet)
        console.log("Watching for changes. Press Ctrl+C to stop.");
      // A change during the run has sent its event already.
      continue;
    }
    await changes.next();
  }
}

/** When each file last changed. */
function snapshot(files: readonly string[]): Map<string, string> {
  const states = new Map<string, string>();
  for (const file of files) {
    const found = stat(file);
    if (found?.isDirectory()) continue;
    states.set(
      file,
      found ? `${found.ctimeMs} ${found.size} ${found.ino}` : "0",
    );
  }
  return states;
}

/** The state of each file when the run read it. A file that the run found may have changed since. */
function afterRun(
  before: Map<string, string>,
  after: Map<string, string>,
  started: number,
) {
  const asRead = (file: string, state: string) =>
    before.get(file) ?? (parseFloat(state) < started ? state : "unknown");
  return new Map(
    [...after].map(([file, state]) => [file, asRead(file, state)]),
  );
}

function differs(a: Map<string, string>, b: Map<string, string>): boolean {
  return (
    a.size !== b.size || [...a].some(([file, state]) => b.get(file) !== state)
  );
}

class ChangeSignal {
  #watchers: FSWatcher[] = [];
  #notify = () => {};

  listen(folders: readonly string[]): void {
    for (const watcher of this.#watchers.splice(0)) watcher.close();
    for (const folder of new Set(folders)) {
      try {
        const watcher = watchFolder(folder, () => this.#notify());
        this.#watchers.push(watcher.on("error", () => watcher.close()));
      } catch {
        // The folder is gone, or the system has no watch to spare: polling remains.
      }
    }
  }

  /** Resolves soon after the next event, or when it is time to poll. */
  next(): Promise<void> {
    return new Promise((wake) => {
      const poll = setTimeout(wake, POLL_MS);
      this.#notify = () => {
        this.#notify = () => {};
        clearTimeout(poll);
        setTimeout(wake, DEBOUNCE_MS);
      };
    });
  }
}
