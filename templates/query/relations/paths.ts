// Follows a pointer through relations and JSON arrays.

import type { Contract, Field, Relation, Relations } from "../contract.js";
import { covers } from "../pointer.js";
import type { RelationsSpec } from "./spec.js";

/** What `linkContract` keeps in a contract's `relations`. */
export interface RelationIndex extends Relations {
  readonly spec: RelationsSpec;
  /** The relations and the JSON arrays. */
  readonly all: readonly Relation[];
  readonly hops: number;
  /** The fields that were reached through to-one relations so far. */
  readonly reached: Map<string, Field>;
  /** Within a quantifier: the listed resource, and the pointer from there to these rows. */
  readonly origin?: Origin;
}

export interface Origin {
  readonly contract: Contract;
  readonly pointer: string;
}

/** Where a pointer leads. */
export interface PathEnd {
  /** Those that it passes through, outermost first. */
  readonly crossed: readonly Relation[];
  /** The contract in which it ends, and the pointer there. */
  readonly owner: Contract;
  readonly rest: string;
  /** The relation that `rest` names, if it names one. */
  readonly relation: Relation | undefined;
}

export function relationIndexOf(contract: Contract): RelationIndex | undefined {
  return contract.relations as RelationIndex | undefined;
}

export function relationsOf(contract: Contract): readonly Relation[] {
  return relationIndexOf(contract)?.all ?? [];
}

export function originOf(contract: Contract): Origin {
  return relationIndexOf(contract)?.origin ?? { contract, pointer: "" };
}

export function followPath(contract: Contract, pointer: string): PathEnd {
  const crossed: Relation[] = [];
  let owner = contract;
  let rest = pointer;
  for (;;) {
    const relation = relationsOf(owner).find((at) => covers(at.pointer, rest));
    if (!relation || relation.pointer === rest)
      return { crossed, owner, rest, relation };
    crossed.push(relation);
    owner = relation.target();
    rest = rest.slice(relation.pointer.length);
  }
}

/** The relations that the pointer crosses, and then the one that it names. */
export function relationsAlong({ crossed, relation }: PathEnd): Relation[] {
  return relation ? [...crossed, relation] : [...crossed];
}

/** A JSON array lies in its holder's row, so it is no hop. */
export function countHops(relations: readonly Relation[]): number {
  return relations.filter((relation) => !relation.stored).length;
}

/** What the field at a path's end aggregates, as a pointer of its owner. */
export function aggregatedBy({ owner, rest }: PathEnd): string | undefined {
  return relationIndexOf(owner)?.spec.aggregates?.[rest];
}

/**
 * Whether each relation's list lets the pointer through. `partly` also accepts a pointer
 * that has only something beneath it listed.
 */
export function isListed(
  relations: readonly Relation[],
  use: "filter" | "sort",
  pointer: string,
  partly = false,
): boolean {
  let rest = pointer;
  return relations.every((relation) => {
    rest = rest.slice(relation.pointer.length);
    return (
      relation[use]?.some(
        (listed) => covers(listed, rest) || (partly && covers(rest, listed)),
      ) ?? true
    );
  });
}
