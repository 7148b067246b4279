// book.db.ts: where a resource is stored, and a back end for each chosen database and ORM.

import type { Links, ResourceModel } from "../model/model.js";
import { isSql } from "../options/choices.js";
import type { Settings } from "../options/index.js";
import { docComment, member } from "./literal.js";
import { Module, rowsOf } from "./module.js";
import { refer, relationsCode, type Neighbours } from "./relations.js";
import { emitStoredTypes, SHARED_SCOPES, storedName } from "./scopes.js";

const STORAGE = "runtime/db/storage";

/** What a back end takes as its second argument, for a resource with relations. */
const RELATION_CODE: Readonly<
  Record<string, readonly [template: string, name: string]>
> = {
  sql: ["runtime/db/sql/relations/index", "sqlRelations"],
  memory: ["runtime/db/memory/relations/index", "memoryRelations"],
  mongodb: ["runtime/db/mongodb/relations/index", "mongodbRelations"],
};

/** What it takes as its third, for a resource with facets or statistics. */
const SUMMARY_CODE: typeof RELATION_CODE = {
  sql: ["runtime/db/sql/summaries/index", "sqlSummaries"],
  memory: ["runtime/db/memory/summaries", "memorySummaries"],
  mongodb: ["runtime/db/mongodb/summaries", "mongodbSummaries"],
};

export function emitDb(
  resource: ResourceModel,
  { db: databases, orm: orms }: Settings,
  neighbours: Neighbours,
): Module {
  const exported = (backEnd: string) =>
    resource.constant + backEnd.charAt(0).toUpperCase() + backEnd.slice(1);
  const module = new Module(
    `${resource.module}.db`,
    [...databases, ...orms].map(exported),
  );

  const storage = emitStorage(module, resource, neighbours);

  function addGroup(
    folder: string,
    names: readonly string[],
    argumentsOf: (name: string) => string,
  ) {
    names.forEach((name, index) => {
      const create = module.import(`runtime/${folder}/${name}`, name);
      module.add({
        kind: "const",
        name: exported(name),
        value: `/* @__PURE__ */ ${create}(${argumentsOf(name)})`,
        ...(index > 0 && { attached: true }),
      });
    });
  }

  const sqlBackEnds = databases
    .filter(isSql)
    .map((name) => `${name}: ${exported(name)}`);
  addGroup("db", databases, (name) => {
    const kind = isSql(name) ? "sql" : name;
    const further = [
      resource.links && RELATION_CODE[kind],
      resource.summaries && SUMMARY_CODE[kind],
    ].map((code) => (code ? module.import(...code) : "undefined"));
    while (further.at(-1) === "undefined") further.pop();
    return [storage, ...further].join(", ");
  });
  addGroup("orm", orms, () => `{ ${sqlBackEnds.join(", ")} }`);
  return module;
}

/** Adds the constant that says where the resource is stored, and gives its name. */
function emitStorage(
  module: Module,
  resource: ResourceModel,
  neighbours: Neighbours,
): string {
  const { areRelated } = neighbours;
  const name = module.local(areRelated ? storageName(resource) : "storage");
  if (areRelated) module.local(storedName(resource));
  const constant = module.import(resource.module, resource.constant);
  const define = module.import(STORAGE, "defineStorage");
  const link = resource.links
    ? [linkOf(module, resource.links, neighbours)]
    : [];
  const call = (spec: object, ...code: string[]) =>
    `/* @__PURE__ */ ${define}(${constant}, ${module.table(rowsOf(spec), ...code, ...link)})`;
  if (!areRelated) {
    module.add({
      kind: "const",
      name,
      private: true,
      value: call(resource.storage),
    });
    return name;
  }

  // Storages refer to each other in circles, so the compiler cannot infer their types.
  const { hidden: fields = {}, ...spec } = resource.storage;
  const hidden = module.local("hidden");
  const value = `${module.table(rowsOf(fields))} as const`;
  module.add({ kind: "const", name: hidden, private: true, value });
  emitStoredTypes(module, resource, `typeof ${hidden}`, neighbours);
  const resources = module.import(SHARED_SCOPES, "resources");
  module.add({
    kind: "const",
    name,
    doc: docComment("For the `.db` files of related resources."),
    type: `${module.importType(STORAGE, "Storage")}<${storedName(resource)}, typeof ${hidden}>`,
    value: call(spec, member("hidden", hidden), member("resources", resources)),
  });
  return name;
}

function storageName({ constant }: ResourceModel): string {
  return `${constant}Storage`;
}

function linkOf(
  module: Module,
  { stored }: Links,
  neighbours: Neighbours,
): string {
  const link = module.import("runtime/db/relations/link", "storedRelations");
  const code = relationsCode(module, stored, "target", (name) => {
    const other = neighbours.named(name);
    return refer(module, `${other.module}.db`, storageName(other), "value");
  });
  return `link: /* @__PURE__ */ ${link}(${code})`;
}
