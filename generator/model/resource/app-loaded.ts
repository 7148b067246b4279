// A relation is a top-level property that the application loads: no column holds it.

import { joinPointer } from "../../../templates/query/pointer.js";
import type { Candidate } from "../candidates.js";
import type { Property } from "../shape.js";
import { fieldTypeOf } from "../shapes/members.js";
import { ownMembers } from "../shapes/reach.js";
import { branchesOf } from "../shapes/unions.js";

/** Why the property is a relation of the candidate, if it is one. */
export function whyRelation(
  { name, shape, annotation }: Property,
  candidate: Candidate,
): string | undefined {
  const column = configuredColumn(name, candidate) ?? annotation["column"];
  if (column === false) return `a relation: "column" is false`;
  const paths = candidate.annotation.get("include")?.items ?? [];
  const isRelation =
    column === undefined &&
    paths.some((path) => path.string!.split(".")[0] === name) &&
    !fieldTypeOf(shape) &&
    branchesOf(shape).flatMap(ownMembers).length === 0;
  return isRelation ? "a relation: include names it" : undefined;
}

/** In place, so that records which refer to each other still share one type. */
export function makeRelationsOptional(candidate: Candidate): void {
  for (const property of branchesOf(candidate.shape).flatMap(ownMembers)) {
    if (!whyRelation(property, candidate)) continue;
    Object.assign(property, { required: false });
  }
}

function configuredColumn(name: string, { overrides }: Candidate) {
  for (const [{ key }, annotation] of overrides) {
    if (key === joinPointer([name])) return annotation.get("column")?.scalar;
  }
  return undefined;
}
