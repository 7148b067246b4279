// What a filter says of one field's members, so that no part reads a member only to drop its rows.

import type { Field } from "../../../query/contract.js";
import type { Value } from "../../../query/values.js";
import { memberKey } from "../../columns/members.js";
import {
  isJunction,
  type LeafPredicate,
  type Predicate,
} from "../../predicate.js";
import type { StoredMembers } from "../../storage-spec.js";

/** False only if no row can pass whose field has this `memberKey`, or is nil. */
export function mayPass(
  where: Predicate,
  field: Field,
  members: StoredMembers,
  key: string | null,
): boolean {
  if (isJunction(where))
    return where.parts[where.kind === "and" ? "every" : "some"]((part) =>
      mayPass(part, field, members, key),
    );
  if (where.kind === "related" || where.field.pointer !== field.pointer)
    return true;
  const holds = testKey(where, key, (value) => memberKey(members, value));
  return holds === undefined || holds !== where.negated;
}

/** Undefined where the key alone does not tell. */
function testKey(
  test: LeafPredicate,
  key: string | null,
  keyOf: (value: Value) => string,
): boolean | undefined {
  if (test.kind === "nil") return key === null;
  if (key === null) return false;
  if (test.kind === "in")
    return test.values.some((value) => keyOf(value) === key);
  if (test.kind === "between")
    return keyOf(test.low) <= key && key <= keyOf(test.high);
  if (test.kind !== "value") return undefined;
  const { relation } = test;
  const other = keyOf(test.value);
  if (key === other) return relation !== "gt" && relation !== "lt";
  return relation.startsWith(key > other ? "gt" : "lt");
}

export function readsOtherFields(where: Predicate, field: Field): boolean {
  return isJunction(where)
    ? where.parts.some((part) => readsOtherFields(part, field))
    : where.kind === "related" || where.field.pointer !== field.pointer;
}
