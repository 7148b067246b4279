// Enums and booleans whose members sort in another order than what is stored for them.

import type { Field } from "../../query/contract.js";
import type { Value } from "../../query/values.js";
import type { StoredMembers } from "../storage-spec.js";
import type { Encoding } from "./encodings.js";

/** The members in their order, each with what is stored for it. Undefined if they need no list. */
export function rankedMembers(
  field: Field,
  { stored }: Encoding,
): StoredMembers | undefined {
  return (
    stored ?? (field.order && field.values?.map((member) => [member, member]))
  );
}

/** Starts the key of a value that is no member, so that it sorts after them all. */
export const RETIRED = "~";

/** Text that orders as the member at this position does. */
export function rankKey(position: number): string {
  return String(1_000_000 + position);
}

/** Text that orders as the value does. Retired members come last, in the order of their text. */
export function memberKey(members: StoredMembers, value: Value): string {
  const position = members.findIndex(([member]) => member === value);
  return position < 0 ? RETIRED + String(value) : rankKey(position);
}
