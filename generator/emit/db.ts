// book.db.ts: where a resource is stored, and a back end for each chosen database and ORM.

import type { ResourceModel } from "../model/model.js";
import { isSql } from "../options/choices.js";
import { Module, rowsOf } from "./module.js";

export function emitDb(
  resource: ResourceModel,
  databases: readonly string[],
  orms: readonly string[],
): Module {
  const exported = (backEnd: string) =>
    resource.constant + backEnd.charAt(0).toUpperCase() + backEnd.slice(1);
  const module = new Module(
    `${resource.module}.db`,
    [...databases, ...orms].map(exported),
  );

  const constant = module.import(resource.module, resource.constant);
  const define = module.import("runtime/db/storage", "defineStorage");
  const storage = module.local("storage");
  module.add({
    kind: "const",
    name: storage,
    private: true,
    value: `/* @__PURE__ */ ${define}(${constant}, ${module.table(rowsOf(resource.storage))})`,
  });

  function addGroup(
    folder: string,
    names: readonly string[],
    argument: string,
  ) {
    names.forEach((name, index) => {
      const create = module.import(`runtime/${folder}/${name}`, name);
      module.add({
        kind: "const",
        name: exported(name),
        value: `/* @__PURE__ */ ${create}(${argument})`,
        ...(index > 0 && { attached: true }),
      });
    });
  }

  const sqlBackEnds = databases
    .filter(isSql)
    .map((name) => `${name}: ${exported(name)}`);
  addGroup("db", databases, storage);
  addGroup("orm", orms, `{ ${sqlBackEnds.join(", ")} }`);
  return module;
}
