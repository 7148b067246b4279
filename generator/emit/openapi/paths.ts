// What a query may name across relations. Paths multiply with each hop, so a list of them has an end.

import {
  isOpen,
  type Contract,
  type Field,
  type Relation,
} from "../../../templates/query/contract.js";
import { fieldsAcross } from "../../../templates/query/relations/reached-fields.js";
import { includedPaths } from "../../../templates/query/relations/includes.js";
import {
  followPath,
  relationIndexOf,
  relationsOf,
} from "../../../templates/query/relations/paths.js";
import {
  contractWithin,
  findRelation,
} from "../../../templates/query/relations/quantifiers.js";

const MAX_LISTED_PATHS = 400;

export interface Choices {
  readonly pointers: readonly string[];
  /** Other pointers are accepted too. */
  readonly isPartial: boolean;
}

export function sortChoices(contract: Contract): Choices {
  const sortable = (fields: Iterable<Field>) =>
    [...fields].filter((field) => field.sortable).map(({ pointer }) => pointer);
  const pointers = sortable(contract.fields.values());
  let level: [prefix: string, owner: Contract][] = [["", contract]];
  for (let hop = 0; hop < (relationIndexOf(contract)?.hops ?? 0); hop++) {
    const steps = level.flatMap(([prefix, owner]) =>
      toOnes(owner)
        .filter(({ sort }) => sort?.length !== 0)
        .map((relation) => [prefix + relation.pointer, relation] as const),
    );
    const found = steps.flatMap(([path, relation]) =>
      sortable(fieldsAcross(contract, relation, path)),
    );
    if (hop > 0 && pointers.length + found.length > MAX_LISTED_PATHS)
      return { pointers, isPartial: true };
    pointers.push(...found);
    level = steps.map(([path, relation]) => [path, relation.target()]);
  }
  return { pointers, isPartial: false };
}

/** What `fields` may name: in the record, and in each relation that `include` may name. */
export function selectChoices(contract: Contract): Choices {
  const pointers = new Set<string>();
  let isPartial = false;
  function add(owner: Contract, prefix: string): void {
    for (const own of [...owner.fields.keys(), ...(owner.spec.parts ?? [])])
      pointers.add(prefix + own);
    isPartial ||= mapsOf(owner).length > 0;
    for (const { pointer, stored, target } of relationsOf(owner))
      if (stored) add(target(), prefix + pointer);
  }
  add(contract, "");
  for (const [path, target] of includable(contract)) {
    pointers.add(path);
    add(target, path);
  }
  return { pointers: [...pointers], isPartial };
}

/** The pointer and the resource of each declared relation that `include` may name. */
export function includable(contract: Contract): [string, Contract][] {
  return includedPaths(contract, contract.spec.include).map((path) => [
    path,
    followPath(contract, path).relation!.target(),
  ]);
}

/** The resource's relations and JSON arrays that a filter may name. */
export function openRelations(contract: Contract): Relation[] {
  return relationsOf(contract).filter(({ pointer }) =>
    findRelation(contract, pointer),
  );
}

/** The fields that a quantifier's filter may name in the relation's own rows. */
export function rowFields(contract: Contract, { pointer }: Relation): Field[] {
  const rows = contractWithin(contract, pointer);
  return [...rows.fields.values()].filter(
    (field) => field.operators.length > 0 && isOpen(rows, field.pointer),
  );
}

/** The pointers of the maps that may be filtered by key. */
export function mapsOf(contract: Contract): string[] {
  return Object.keys(relationIndexOf(contract)?.spec.maps ?? {});
}

function toOnes(contract: Contract): Relation[] {
  return relationsOf(contract).filter(({ many }) => !many);
}
