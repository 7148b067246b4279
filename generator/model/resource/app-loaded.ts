// A relation is a top-level property that no column holds. Unless it is declared, the application loads it.

import type { Candidate } from "../candidates.js";
import { configuredAnnotation } from "../relations/targets.js";
import type { Property } from "../shape.js";
import { fieldTypeOf } from "../shapes/members.js";
import { ownMembers } from "../shapes/reach.js";
import { branchesOf } from "../shapes/unions.js";

/** Why the property is a relation of the candidate, if it is one. */
export function whyRelation(
  property: Property,
  candidate: Candidate,
): string | undefined {
  const { name, shape, annotation } = property;
  if (annotation["relation"]) return "a relation";
  if (annotation["aggregate"]) return undefined;
  const configured = configuredAnnotation(property, candidate).get("column");
  const column = configured?.scalar ?? annotation["column"];
  if (column === false) return `a relation: "column" is false`;
  const paths = candidate.annotation.get("include")?.items ?? [];
  const isRelation =
    column === undefined &&
    paths.some((path) => path.string!.split(".")[0] === name) &&
    !fieldTypeOf(shape) &&
    branchesOf(shape).flatMap(ownMembers).length === 0;
  return isRelation ? "a relation: include names it" : undefined;
}

/** Changes the shapes in place, so that records which refer to each other still share one type. */
export function makeRelationsOptional(candidate: Candidate): void {
  for (const property of branchesOf(candidate.shape).flatMap(ownMembers)) {
    if (!whyRelation(property, candidate)) continue;
    Object.assign(property, { required: false });
  }
}
