// What a place in a record may hold, with the branches of its unions merged.

import { closure } from "../model/closure.js";
import { primitiveOf } from "../model/scalars.js";
import type { Property, ScalarShape, Shape, Slot } from "../model/shape.js";
import { isReference, ownMembers } from "../model/shapes/reach.js";
import { branchesOf } from "../model/shapes/unions.js";
import { groupBy } from "../database/catalogue.js";

export interface Outline {
  /** What `typeof` says of each scalar, and words such as `an array` for the rest. */
  readonly kinds: readonly string[];
  readonly nullable: boolean;
  readonly scalars: readonly ScalarShape[];
  /** The properties of its objects, and the positions of its tuples. */
  readonly members: ReadonlyMap<string, Member>;
  /** The items of its arrays, and the values of its maps. */
  readonly rest: readonly Slot[];
  readonly hidesRest: boolean;
}

export interface Member {
  readonly slots: readonly Slot[];
  readonly required: boolean;
  readonly hidden: boolean;
  readonly isRelation: boolean;
}

export function outlineOf(slots: readonly Slot[]): Outline {
  const branches = slots.flatMap(({ shape }) => branchesOf(shape));
  const holders = branches.filter(
    (at) => at.kind === "object" || at.kind === "tuple",
  );
  // A subtype adds no property to the record, but what it hides is taken out.
  const hiddenBySubtypes = closure(branches, (at) => at.variants ?? [])
    .filter((at) => !branches.includes(at))
    .flatMap(ownMembers)
    .filter(({ hidden }) => hidden);
  const declared = holders.flatMap(ownMembers);
  const byName = groupBy([...declared, ...hiddenBySubtypes], (at) => at.name);
  const toMember = (alike: readonly Property[]): Member => ({
    slots: alike,
    required:
      alike.length >= holders.length && alike.every((at) => at.required),
    hidden: alike.some((at) => at.hidden),
    isRelation: alike.some((at) => branchesOf(at.shape).some(isReference)),
  });
  return {
    kinds: [...new Set(branches.flatMap(kindsOf))],
    nullable: slots.some((slot) => slot.nullable),
    scalars: branches.filter((at) => at.kind === "scalar"),
    members: new Map(
      Array.from(byName, ([name, alike]) => [name, toMember(alike)]),
    ),
    rest: branches.flatMap((at) =>
      at.kind === "array" ? [at.items] : "rest" in at ? [at.rest] : [],
    ),
    hidesRest: branches.some((at) => "hidesRest" in at),
  };
}

function kindsOf(shape: Shape): string[] {
  switch (shape.kind) {
    case "scalar":
      return shape.wide ? ["number", "string"] : [primitiveOf(shape)];
    case "array":
      return ["an array"];
    case "tuple":
      return ["a tuple"];
    case "object":
      return ["an object"];
    case "union":
      return [];
    case "unknown":
      if (!shape.reference) return ["any value"];
      return [shape.reference.many ? "a to-many" : "a to-one"];
  }
}
