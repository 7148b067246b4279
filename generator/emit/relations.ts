// What relations add to a resource's modules.

import type { ResourceModel } from "../model/model.js";
import { quote, unionOf } from "./literal.js";
import { rowsOf, type Module } from "./module.js";

export const SELECT_TYPES = "runtime/query/relations/select-types";

/** The resources of one output folder, as they know each other. */
export class Neighbours {
  readonly all: readonly ResourceModel[];
  /** One has a relation or is `scoped`, so a call may pass scopes for any of them. */
  readonly areRelated: boolean;
  readonly #byName: ReadonlyMap<string, ResourceModel>;

  constructor(resources: readonly ResourceModel[]) {
    this.all = resources;
    this.#byName = new Map(resources.map((at) => [at.name, at]));
    this.areRelated = resources.some(
      ({ links, storage }) => links?.stored.relations ?? storage.scoped,
    );
  }

  named(name: string): ResourceModel {
    return this.#byName.get(name)!;
  }

  /** Whether the resource's module exports the interface that ties its types together. */
  namesTypes({ links }: ResourceModel): boolean {
    return this.areRelated || links !== undefined;
  }
}

export function typesName({ name }: ResourceModel): string {
  return `${name}Types`;
}

/** The name in `module` of what the module at `path` exports, which may be itself. */
export function refer(
  module: Module,
  path: string,
  name: string,
  kind: "value" | "type",
): string {
  if (module.path === path) return name;
  return kind === "type"
    ? module.importType(path, name)
    : module.import(path, name);
}

/**
 * A `RelationsSpec` or a `StoredRelationsSpec` as an object literal. Each relation names the other
 * resource under `key`, and gets a function there that gives what `nameOf` calls it.
 */
export function relationsCode<Key extends "resource" | "target">(
  module: Module,
  spec: {
    readonly relations?: Readonly<
      Record<string, Readonly<Record<Key, string>>>
    >;
  },
  key: Key,
  nameOf: (resource: string) => string,
): string {
  const relations = Object.entries(spec.relations ?? {}).map(
    ([pointer, relation]) => {
      const rows = rowsOf({ ...relation, [key]: undefined });
      const target = `${key}: () => ${nameOf(relation[key])}`;
      return `${quote(pointer)}: ${module.table(rows, target)}`;
    },
  );
  return module.table(
    rowsOf({ ...spec, relations: undefined }),
    ...(relations[0] ? [`relations: ${module.table([], ...relations)}`] : []),
  );
}

/** An object type with these members, one to a line. */
export function objectType(
  members: Iterable<readonly [string, string]>,
): string {
  const lines = Array.from(members, ([name, type]) => `${name}: ${type};`);
  return `{\n${lines.join("\n")}\n}`;
}

/** The members of a resource's types that paths are worked out from. `constant` holds its `links.spec`. */
export function pathMembers(
  module: Module,
  resource: ResourceModel,
  constant: string | undefined,
  neighbours: Neighbours,
): [string, string][] {
  const { spec, links } = resource;
  const members: [string, string][] = [];
  if (spec.parts) members.push(["parts", unionOf(spec.parts)]);
  if (!links) return members;
  members.push(["links", `typeof ${constant}`]);
  const targets = Object.entries(links.spec.relations ?? {}).map(
    ([pointer, relation]) => {
      const target = neighbours.named(relation.resource);
      const types = refer(module, target.module, typesName(target), "type");
      return [quote(pointer), types] as const;
    },
  );
  if (targets.length > 0) members.push(["targets", objectType(targets)]);
  const anyPath = module.importType(SELECT_TYPES, "AnyPath");
  return [...members, ["pointer", `${anyPath}<${typesName(resource)}>`]];
}
