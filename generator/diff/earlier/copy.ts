// The options of a run in another copy of the project.

import { relative, resolve } from "node:path";
import { stat } from "../../load/find-inputs.js";
import {
  resolveOptions,
  type Options,
  type Settings,
} from "../../options/index.js";

/** `cwd` is the copy's counterpart of today's working directory. */
export function settingsInCopy(
  cwd: string,
  options: Options,
  today: Settings,
): Settings {
  const moved = (path: string) =>
    resolve(cwd, relative(today.cwd, resolve(today.cwd, path)));
  const config =
    options.config === undefined ? undefined : moved(options.config);
  const given = {
    ...options,
    cwd,
    inputs: options.inputs?.map(moved),
    modules: options.modules?.map(moved),
    config: config && stat(config) ? config : undefined,
  };
  const settings = resolveOptions(given);
  if (settings.configFile || settings.inputs.some(stat)) return settings;
  // Before there was a config, flags named the inputs. Today's are the best guess.
  return resolveOptions({
    ...given,
    inputs: today.inputs.map(moved),
    modules: today.modules.map(moved),
  });
}
