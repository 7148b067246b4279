// What reading a property's `relation` and its `aggregate` have in common.

import type { FieldSpec } from "../../../templates/query/spec.js";
import type { Node } from "../../load/node.js";
import { quote } from "../../load/wording.js";
import type { ResourceContext } from "../resource/context.js";
import type { TreeEntry } from "../resource/tree.js";
import type { Shape } from "../shape.js";
import { ownMembers } from "../shapes/reach.js";

const KEYS = ["relation", "aggregate"] as const;
type Key = (typeof KEYS)[number];

/** The top-level properties that have the key, each with its value. */
export function declared(
  scope: ResourceContext,
  key: Key,
): [TreeEntry, Node][] {
  return scope.entries.flatMap((entry): [TreeEntry, Node][] => {
    const node = entry.property.annotationAt?.get(key);
    if (!node || entry.parent) return [];
    const { name, annotation } = entry.property;
    const rivals = [
      "storage",
      "stored",
      ...(key === "relation" ? ["aggregate"] : []),
    ];
    if (typeof annotation["column"] === "string") rivals.push("column");
    for (const rival of rivals.filter((at) => at in annotation)) {
      const cause = `${quote(name)} has both ${key} and ${rival}.`;
      scope.refuseProperty(entry, rival, cause, "Remove one or the other.");
    }
    return [[entry, node]];
  });
}

/** `inner` are the shapes that a record holds as JSON, other than those of resources. */
export function checkNoneWithin(
  scope: ResourceContext,
  inner: readonly Shape[],
): void {
  for (const { name, annotationAt } of inner.flatMap(ownMembers)) {
    for (const key of KEYS) {
      const node = annotationAt?.get(key);
      if (!node) continue;
      const cause = `${quote(name)} lies within an object of ${scope.name}, and only a top-level property can have ${key}.`;
      const mend = `Move it to the top level. ${key === "relation" ? "Its from may still name a nested field." : ""}`;
      scope.faults.push(node.keyFault(cause, mend.trim()));
    }
  }
}

/** A field's type as its schema says it: `decimal`, and not the string that holds one. */
export function typeName(field: FieldSpec): string {
  return field.format ?? field.type;
}

export function isNumeric(field: FieldSpec): boolean {
  return ["integer", "number", "int64", "uint64", "decimal"].includes(
    typeName(field),
  );
}

/** Fields hold comparable values when this is the same for both. */
export function familyOf(field: FieldSpec): string {
  if (field.type === "enum") return typeof field.values?.[0];
  return isNumeric(field) ? "number" : typeName(field);
}
