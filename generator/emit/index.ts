// The emit stage: from the model to a draft of each output file.

import { SQL_ENGINES } from "../../templates/db/sql/engines.js";
import { UsageError } from "../fault.js";
import type { Model } from "../model/model.js";
import { toPageState } from "../model/page-state/index.js";
import { isSql } from "../options/choices.js";
import type { Settings } from "../options/index.js";
import { emitBarrel, type Listed } from "./barrel.js";
import { emitClient } from "./client.js";
import { emitDb } from "./db.js";
import type { Draft } from "./draft.js";
import { Module } from "./module.js";
import { emitOpenApi } from "./openapi/index.js";
import { createPageStateModule, emitPageState } from "./page-state.js";
import { emitPageStateHook, emitResourceHooks } from "./react.js";
import { declareRecordTypes } from "./records/index.js";
import { Neighbours } from "./relations.js";
import { createResourceModule, emitResource } from "./resource.js";
import { emitRuntime } from "./runtime/index.js";
import { emitSharedScopes } from "./scopes.js";
import { nameSources } from "./source.js";

/** No schema's module has a dot in its name. */
export const SHARED_TYPES = "shared.types";

export interface Emitted {
  /** By their path in the output folder, which has `/` on every system. */
  readonly drafts: Map<string, Draft>;
  /** The runtime has all that the kept files import, where they look for it. */
  readonly servesKept: boolean;
}

/** `kept` has the text of each output file that a run for some of the resources would spare. */
export function emit(
  model: Model,
  settings: Settings,
  kept: ReadonlyMap<string, string> = new Map(),
): Emitted {
  checkAdapters(settings);
  const modules = emitModules(model, settings);
  const runtime = emitRuntime(
    modules.flatMap((module) => module.runtimeImports()),
    settings,
    kept,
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
  return { drafts, servesKept: runtime.servesKept };
}

function checkAdapters({ orm, db }: Settings): void {
  if (orm.length === 0 || db.some(isSql)) return;
  throw new UsageError(
    `The ${orm[0]} adapter needs a SQL back end. Add one of ${SQL_ENGINES.join(", ")} to --db.`,
  );
}

function emitModules(model: Model, settings: Settings): Module[] {
  const neighbours = new Neighbours(model.resources);
  const roots = model.resources.map((resource) => ({
    resource,
    module: createResourceModule(resource, neighbours),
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

  const modules: Module[] = [];
  const listed: Listed[] = [...roots, ...states];
  for (const { resource, module } of roots) {
    emitResource(module, resource, settings.style, neighbours);
    modules.push(module);
    if (settings.db.length > 0) {
      modules.push(emitDb(resource, settings, neighbours));
    }
    if (settings.react) modules.push(emitResourceHooks(resource));
    if (settings.client)
      modules.push(emitClient(resource, settings.style, neighbours));
  }
  for (const { state, module } of states) {
    emitPageState(module, state);
    modules.push(module);
    if (settings.react) modules.push(emitPageStateHook(state));
  }
  nameSources(modules, [...model.resources, ...model.pageStates], settings);
  if (neighbours.areRelated && settings.db.length > 0)
    modules.push(emitSharedScopes(neighbours));
  if (!shared.isEmpty()) modules.push(shared);
  return [...modules, emitBarrel(listed, settings.style)];
}
