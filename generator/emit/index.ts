// The emit stage: from the model to a draft of each output file.

import { resolve } from "node:path";
import { displayPath, UsageError } from "../fault.js";
import type { Model, Named } from "../model/model.js";
import { toPageState } from "../model/page-state/index.js";
import type { Settings } from "../options/index.js";
import { emitBarrel, type Listed } from "./barrel.js";
import { emitDb, SQL_DATABASES } from "./db.js";
import type { Draft } from "./draft.js";
import { Module } from "./module.js";
import { emitOpenApi } from "./openapi/index.js";
import { createPageStateModule, emitPageState } from "./page-state.js";
import { emitHook } from "./react.js";
import { declareRecordTypes } from "./records/index.js";
import { createResourceModule, emitResource } from "./resource.js";
import { emitRuntime } from "./runtime/index.js";

/** No schema's module has a dot in its name. */
export const SHARED_TYPES = "shared.types";

/** Drafts by their path in the output folder, which has `/` on every system. */
export function emit(model: Model, settings: Settings): Map<string, Draft> {
  checkAdapters(settings);
  const modules = emitModules(model, settings);
  const runtime = emitRuntime(
    modules.flatMap((module) => module.runtimeImports()),
    settings,
  );
  const drafts = new Map<string, Draft>();
  for (const module of modules) {
    const draft = module.draft(settings.importExtension, runtime.locate);
    drafts.set(`${module.path}.ts`, draft);
  }
  if (settings.openapi) {
    const value = emitOpenApi(model.resources, settings.style);
    drafts.set("openapi.json", { kind: "json", value });
  }
  for (const [path, draft] of runtime.drafts) drafts.set(`${path}.ts`, draft);
  return drafts;
}

function checkAdapters({ orm, db }: Settings): void {
  if (orm.length === 0 || db.some((name) => SQL_DATABASES.includes(name)))
    return;
  throw new UsageError(
    `The ${orm[0]} adapter needs a SQL back end. Add one of ${SQL_DATABASES.join(", ")} to --db.`,
  );
}

function emitModules(model: Model, settings: Settings): Module[] {
  const roots = model.resources.map((resource) => ({
    resource,
    module: createResourceModule(resource),
    name: resource.name,
    shape: resource.shape,
    description: resource.description,
  }));
  const states = model.pageStates.map(toPageState).map((state) => ({
    ...state,
    state,
    module: createPageStateModule(state),
  }));
  const shared = new Module(SHARED_TYPES);
  declareRecordTypes([...roots, ...states], shared);

  const modules = shared.isEmpty() ? [] : [shared];
  const listed: Listed[] = [...roots, ...states];
  for (const { resource, module } of roots) {
    emitResource(module, resource, settings.style);
    modules.push(module);
    if (settings.db.length > 0) {
      modules.push(emitDb(resource, settings.db, settings.orm));
    }
    if (settings.react) {
      modules.push(emitHook(resource, `use${resource.name}Query`));
    }
  }
  for (const { state, module } of states) {
    emitPageState(module, state);
    modules.push(module);
    if (settings.react) modules.push(emitHook(state, `use${state.name}`));
  }
  nameSources(modules, [...model.resources, ...model.pageStates], settings);
  return [...modules, emitBarrel(listed, settings.style)];
}

/** `book.ts`, `book.db.ts` and their kin name their schema, by its path from the output folder. */
function nameSources(
  modules: readonly Module[],
  schemas: readonly Named[],
  { cwd, out }: Settings,
): void {
  const byModule = new Map(schemas.map((schema) => [schema.module, schema]));
  for (const module of modules) {
    const schema = byModule.get(module.path.replace(/\..*/, ""));
    if (!schema || module.path === SHARED_TYPES) continue;
    const file = displayPath(resolve(cwd, schema.file), out);
    module.source = schema.definition ? `${file} (${schema.definition})` : file;
  }
}
