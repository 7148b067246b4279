// What lets a call pass `scopes` by resource name: a type in each `.db.ts`, and one file that lists them all.

import type { ResourceModel } from "../model/model.js";
import { docComment, literal, memberName, quote, unionOf } from "./literal.js";
import { Module } from "./module.js";
import { objectType, refer, typesName, type Neighbours } from "./relations.js";

/** No schema's module has a dot in its name. */
export const SHARED_SCOPES = "shared.scopes";

export function storedName({ name }: ResourceModel): string {
  return `Stored${name}Types`;
}

/** One list for all, or the output would grow with the square of their number. */
export function emitSharedScopes({ all }: Neighbours): Module {
  const module = new Module(SHARED_SCOPES, ["resources", "Resources"]);
  module.add(
    {
      kind: "const",
      name: "resources",
      doc: docComment("The names that `scopes` may have."),
      value: literal(all.map(({ name }) => name)),
    },
    {
      kind: "interface",
      name: "Resources",
      extends: [],
      members: all.map((resource) => ({
        name: memberName(resource.name),
        type: module.importType(`${resource.module}.db`, storedName(resource)),
      })),
    },
  );
  return module;
}

/** Adds the resource's types as a server has them. `hidden` is the type of its hidden fields. */
export function emitStoredTypes(
  module: Module,
  resource: ResourceModel,
  hidden: string,
  neighbours: Neighbours,
): void {
  const { scoped } = resource.storage;
  const members: [string, string][] = [["hidden", hidden]];
  if (scoped) members.push(["scoped", unionOf(scoped)]);
  const relations = Object.entries(resource.links?.stored.relations ?? {});
  for (const count of ["one", "many"]) {
    const targets = relations
      .filter(([, { many }]) => count === (many ? "many" : "one"))
      .map(([pointer, relation]) => {
        const target = neighbours.named(relation.target);
        const path = `${target.module}.db`;
        return [
          quote(pointer),
          refer(module, path, storedName(target), "type"),
        ] as const;
      });
    if (targets.length > 0) members.push([count, objectType(targets)]);
  }
  members.push(["resources", module.importType(SHARED_SCOPES, "Resources")]);
  module.add({
    kind: "interface",
    name: storedName(resource),
    extends: [module.importType(resource.module, typesName(resource))],
    members: [{ name: "server", type: objectType(members), optional: true }],
  });
}
