// Puts the config's `fields` into shapes. A pointer there passes through arrays and maps.

import { joinPointer, splitPointer } from "../../../templates/query/pointer.js";
import type { Fault } from "../../fault.js";
import type { Node } from "../../load/node.js";
import { didYouMean, quote } from "../../load/wording.js";
import { plain } from "./index.js";
import type { Candidate } from "../candidates.js";
import { closure } from "../closure.js";
import { ownMembers } from "../shapes/reach.js";
import {
  hide,
  membersAt,
  rewrite,
  rewriteMember,
  type Copies,
} from "../shapes/rewrite.js";
import { retype } from "../shapes/retype.js";
import type { Property, Shape } from "../shape.js";
import type { Shaper } from "../shapes/shaper.js";
import { MARKED_HIDDEN } from "../shapes/traits.js";
import { branchesOf } from "../shapes/unions.js";
import { BROKEN } from "../types.js";
import type { Annotation } from "./validate.js";

/** What the config hides in a resource is hidden in every record that holds or extends it. */
export function hideEverywhere(
  candidates: readonly Candidate[],
  shaper: Shaper,
): void {
  // Hiding copies shapes. A later pointer must hide its property in those copies too.
  const copies: Copies = new Map();
  for (const { shape, overrides } of candidates) {
    for (const [{ key }, annotation] of overrides) {
      if (annotation.get("hidden")?.scalar !== true) continue;
      const originals = branchesOf(shape).flatMap((at) =>
        shaper.extensionsOf(at),
      );
      for (const target of closure(originals, (at) => copies.get(at) ?? [])) {
        const edit = hide(MARKED_HIDDEN);
        const properties = ownMembers(target).map((property) =>
          rewriteMember(property, splitPointer(key), edit, copies),
        );
        Object.assign(target, { properties });
      }
    }
  }
}

/** A record's shape with all of its own `fields` in it. Other resources see none of these. */
export function withOverrides(
  name: string,
  record: Shape,
  overrides: ReadonlyMap<Node, Annotation>,
  faults: Fault[],
): Shape {
  let shape = record;
  for (const [node, annotation] of overrides) {
    const mend = whyMissing(shape, node.key);
    if (mend) {
      const cause = `fields of ${name} names ${quote(node.key)}, which does not exist.`;
      faults.push(node.keyFault(cause, mend));
    } else {
      shape = rewrite(shape, splitPointer(node.key), annotate(annotation));
    }
  }
  return shape;
}

function whyMissing(record: Shape, pointer: string): string | undefined {
  if (!pointer.startsWith("/")) {
    const meant = quote("/" + pointer.replaceAll(".", "/"));
    return `A pointer starts with a slash. Did you mean ${meant}?`;
  }
  const path = splitPointer(pointer);
  let shapes = [record];
  for (const [index, name] of path.entries()) {
    if (shapes.includes(BROKEN)) return undefined;
    const members = shapes.flatMap(membersAt);
    shapes = members.filter((at) => at.name === name).map((at) => at.shape);
    if (shapes.length > 0) continue;
    const start = joinPointer(path.slice(0, index));
    if (members.length === 0) return `${quote(start)} has no properties.`;
    const known = members.map((at) => start + joinPointer([at.name]));
    return didYouMean(start + joinPointer([name]), [...new Set(known)]);
  }
  return undefined;
}

function annotate(annotation: Annotation) {
  const hidden = annotation.get("hidden")?.scalar;
  return (property: Property): Property => {
    if (hidden && annotation.size === 1) return hide(MARKED_HIDDEN)(property);
    return {
      ...property,
      shape: retype(property.shape, annotation.get("type")?.string),
      annotation: { ...property.annotation, ...plain(annotation) },
      annotationAt: new Map([...(property.annotationAt ?? []), ...annotation]),
      ...(hidden !== undefined && {
        hidden: hidden === true,
        hiddenBecause: hidden ? MARKED_HIDDEN : undefined,
      }),
    };
  };
}
