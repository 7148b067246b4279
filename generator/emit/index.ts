// The emit stage: from the model to a draft of each output file.

import { UsageError } from "../fault.js";
import type { Model } from "../model/model.js";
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
import { copyRuntime } from "./runtime.js";

/** No schema's module has a dot in its name. */
export const SHARED_TYPES = "shared.types";

/** Parts of the runtime that users import themselves. */
const PUBLIC_RUNTIME = ["runtime/url/query-string", "runtime/url/params"];
const PUBLIC_REACT_RUNTIME = [
  "runtime/react/index",
  "runtime/react/adapters/history",
  "runtime/react/adapters/memory",
  "runtime/react/adapters/next",
  "runtime/react/adapters/react-router",
];

/** Drafts by their path in the output folder, which has `/` on every system. */
export function emit(model: Model, settings: Settings): Map<string, Draft> {
  checkAdapters(settings);
  const modules = emitModules(model, settings);
  const drafts = new Map<string, Draft>();
  for (const module of modules) {
    drafts.set(`${module.path}.ts`, module.draft(settings.importExtension));
  }
  if (settings.openapi) {
    const value = emitOpenApi(model.resources, settings.style);
    drafts.set("openapi.json", { kind: "json", value });
  }

  const entries = [
    ...PUBLIC_RUNTIME,
    ...(settings.react ? PUBLIC_REACT_RUNTIME : []),
    ...modules
      .flatMap((module) => module.dependencies())
      .filter((path) => path.startsWith("runtime/")),
  ];
  for (const [path, draft] of copyRuntime(entries, settings.importExtension)) {
    drafts.set(path, draft);
  }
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
  return [...modules, emitBarrel(listed, settings.style)];
}
