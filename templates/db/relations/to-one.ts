// Tests of fields that lie across a to-one relation, which behaves as a nested object.

import {
  isJunction,
  junction,
  type Junction,
  type Predicate,
} from "../predicate.js";

/** The pointer of the relation across which all the predicate's fields lie, if there is one. */
export function relationOf(predicate: Predicate): string | undefined {
  if (predicate.kind === "related") return undefined;
  const pointers = isJunction(predicate)
    ? predicate.parts.map(relationOf)
    : [
        predicate.field,
        predicate.kind === "field" ? predicate.other : predicate.field,
      ].map(({ through }) => through?.relation.pointer);
  return new Set(pointers).size === 1 ? pointers[0] : undefined;
}

/** The junction's parts, with those across one relation joined, so that one subquery serves them. */
export function groupByRelation({ kind, parts }: Junction): Predicate[] {
  const groups = new Map<string | Predicate, Predicate[]>();
  for (const part of parts) {
    const key = relationOf(part) ?? part;
    groups.set(key, [...(groups.get(key) ?? []), part]);
  }
  return [...groups].map(([key, group]) =>
    typeof key === "string" ? junction(kind, group) : key,
  );
}

/** Whether the predicate holds where all its fields are nil. */
export function holdsOfNil(predicate: Predicate): boolean {
  if (!isJunction(predicate))
    return (predicate.kind === "nil") !== predicate.negated;
  return predicate.kind === "and"
    ? predicate.parts.every(holdsOfNil)
    : predicate.parts.some(holdsOfNil);
}

export function complement(predicate: Predicate): Predicate {
  return isJunction(predicate)
    ? junction(
        predicate.kind === "and" ? "or" : "and",
        predicate.parts.map(complement),
      )
    : { ...predicate, negated: !predicate.negated };
}

/** The same tests on the related row's own fields. They all lie across one relation. */
export function seenFromTarget(predicate: Predicate): Predicate {
  if (predicate.kind === "related") return predicate;
  if (isJunction(predicate))
    return { ...predicate, parts: predicate.parts.map(seenFromTarget) };
  const { field } = predicate.field.through!;
  return predicate.kind === "field"
    ? { ...predicate, field, other: predicate.other.through!.field }
    : { ...predicate, field };
}
