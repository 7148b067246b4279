// An earlier version in a folder: a copy of the project, or only its schemas.

import { join, relative, resolve } from "node:path";
import { displayPath, FaultError } from "../../fault.js";
import { stat } from "../../load/find-inputs.js";
import { load } from "../../load/index.js";
import { buildModel } from "../../model/index.js";
import {
  CONFIG_NAME,
  type Options,
  type Settings,
} from "../../options/index.js";
import type { Reading } from "../compare.js";
import { settingsInCopy } from "./copy.js";

export function readFolder(
  folder: string,
  options: Options,
  today: Settings,
): Reading {
  const marks = [
    CONFIG_NAME,
    "package.json",
    ...[today.configFile ?? [], today.modules]
      .flat()
      .map((file) => relative(today.cwd, file)),
  ];
  const isProject = marks.some(
    (mark) => !mark.startsWith("..") && stat(join(folder, mark)),
  );
  // Today's config may name resources that the folder does not have yet.
  const alone = {
    inputs: [folder],
    projectInputs: [folder],
    modules: [],
    partial: true,
  };
  try {
    let settings = isProject
      ? settingsInCopy(folder, options, today)
      : { ...today, ...alone };
    const liesBesideConfig =
      settings.inputs.join() === resolve(folder, "schemas") &&
      !stat(settings.inputs[0]!);
    if (liesBesideConfig) settings = { ...settings, ...alone };
    return { settings, model: buildModel(load(settings), settings) };
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    const shown = displayPath(folder, today.cwd);
    const faults = error.faults.map((fault) => {
      if (!fault.location && isProject)
        return { ...fault, cause: `In ${shown}: ${fault.cause}` };
      if (!fault.location || fault.location.file !== today.configFile)
        return fault;
      const mend = `Today's config does not fit ${shown}. Put the ${CONFIG_NAME} of that time in it.`;
      return { ...fault, mend };
    });
    throw new FaultError(faults, today.cwd);
  }
}
