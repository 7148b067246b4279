// `book.ts`, `book.db.ts` and their kin name their schema in their header.

import { basename, dirname } from "node:path";
import { displayPath } from "../fault.js";
import { isInside } from "../load/paths.js";
import type { Named } from "../model/model.js";
import type { Settings } from "../options/index.js";
import type { Module } from "./module.js";

export function nameSources(
  modules: readonly Module[],
  schemas: readonly Named[],
  { configFile, cwd }: Settings,
): void {
  const project = configFile ? dirname(configFile) : cwd;
  const byModule = new Map(schemas.map((schema) => [schema.module, schema]));
  for (const module of modules) {
    const schema = byModule.get(module.path.replace(/\..*/, ""));
    if (!schema) continue;
    const path = portablePath(schema.file, project);
    module.source = schema.definition ? `${path} (${schema.definition})` : path;
  }
}

/** The same on every machine: outside the project, only the file's own folder is named. */
function portablePath(file: string, project: string): string {
  const path = isInside(project, file)
    ? displayPath(file, project)
    : `${basename(dirname(file))}/${basename(file)}`;
  // Some tools on Windows write the ending in capitals.
  return path.replace(/(\.schema)?\.\w+$/i, (ending) => ending.toLowerCase());
}
