// Joins a storage to those that it is related to. Nothing asks for another until a query does,
// so that modules may import each other.

import type { Contract, Field } from "../../query/contract.js";
import { linkContract } from "../../query/relations/link.js";
import { followPath, relationIndexOf } from "../../query/relations/paths.js";
import type { RelationSpec } from "../../query/relations/spec.js";
import type { PropertySpec } from "../storage-spec.js";
import {
  indexStorage,
  placeOf,
  type Storage,
  type StorageLink,
} from "../storage.js";
import { junctionTable } from "./junction.js";
import { Reach, type LinkIndex } from "./reach.js";
import type {
  StoredItemsSpec,
  StoredRelationSpec,
  StoredRelationsSpec,
} from "./spec.js";
import type { Link, TableLink } from "./types.js";

type Spec = StoredRelationsSpec<() => Storage>;

/** The one column of an item of a JSON array, which holds the whole item. */
export const ITEM_COLUMN = "value";

/** A scope is the server's own, so only the greatest `hops` that a schema can have bounds it. */
const SCOPE_HOPS = 4;

/** What a resource with relations, aggregates, JSON arrays or maps has as its storage's `link`. */
export function storedRelations(spec: Spec): StorageLink {
  return (contract, stored) => {
    const properties: Record<string, PropertySpec> = { ...stored.properties };
    // An aggregate is read like a column, under a name that the back end gives it.
    for (const [at, pointer] of Object.keys(spec.aggregates ?? {}).entries())
      properties[pointer] = {
        ...properties[pointer],
        column: `ordery_aggregate_${at}`,
      };
    return linkStorage(indexStorage(contract, { ...stored, properties }), spec);
  };
}

function linkStorage(plain: Storage, spec: Spec): Storage {
  const links = new Map<string, Link>();
  let reachable: Set<string> | undefined;
  const relations: LinkIndex = {
    spec,
    link(pointer) {
      if (!links.has(pointer)) {
        const relation = spec.relations?.[pointer];
        links.set(
          pointer,
          relation
            ? tableLink(storage, pointer, relation)
            : itemsLink(storage, pointer, spec.arrays?.[pointer]),
        );
      }
      return links.get(pointer)!;
    },
    placeOf: ({ pointer, through }) =>
      through
        ? placeOf(
            relations.link(through.relation.pointer).target,
            through.field,
          )
        : { ...plain.locate(pointer), storage: undefined, optional: true },
    holdsItems: (pointer) =>
      !!followPath(plain.contract, pointer).relation?.stored,
    reaches: (name) => (reachable ??= namesReachedFrom(storage)).has(name),
    start: (readScope, zone) => new Reach(readScope, zone),
  };
  const scopeContract = linkScopeContract(plain, spec);
  const storage: Storage = { ...plain, scopeContract, relations };
  return storage;
}

/** A scope may cross any relation, to any field there. */
function linkScopeContract(
  { contract, scopeContract }: Storage,
  { relations = {} }: Spec,
): Contract {
  const open = Object.entries(relations).map(
    ([pointer, { target, many }]): [string, RelationSpec] => [
      pointer,
      {
        resource: () => ({ "~contract": target().scopeContract }),
        ...(many && { many }),
      },
    ],
  );
  return linkContract(scopeContract, {
    ...relationIndexOf(contract)?.spec,
    relations: Object.fromEntries(open),
    hops: SCOPE_HOPS,
  });
}

function tableLink(
  owner: Storage,
  pointer: string,
  relation: StoredRelationSpec<() => Storage>,
): TableLink {
  const target = relation.target();
  const fieldsOf = ({ scopeContract }: Storage, pointers: readonly string[]) =>
    pointers.map((one): Field => scopeContract.fields.get(one)!);
  const ends = {
    owner,
    target,
    from: fieldsOf(owner, relation.from),
    to: fieldsOf(target, relation.to),
  };
  return {
    ...ends,
    kind: "table",
    pointer,
    many: !!relation.many,
    required: !!relation.required,
    junction: relation.through && junctionTable(ends, relation.through),
    sort: relation.sort,
    limit: relation.limit,
  };
}

function itemsLink(
  owner: Storage,
  pointer: string,
  items: StoredItemsSpec = { properties: {} },
): Link {
  const contract = followPath(owner.contract, pointer).relation!.target();
  const plain = indexStorage(
    contract,
    { table: [], indexes: [], properties: items.properties },
    ITEM_COLUMN,
  );
  const target = linkStorage(plain, items);
  return {
    kind: "items",
    pointer,
    owner,
    target,
    place: owner.locate(pointer),
  };
}

function namesReachedFrom(start: Storage): Set<string> {
  const reached = new Set([start]);
  for (const { relations } of reached) {
    const spec = (relations as LinkIndex | undefined)?.spec;
    for (const { target } of Object.values(spec?.relations ?? {}))
      reached.add(target());
  }
  return new Set([...reached].map(({ contract }) => contract.spec.name));
}
