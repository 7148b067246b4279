// A cursor is `c1_`, a row's sort values as base64url JSON, and a checksum that also covers
// the resource and the order. The checksum catches accidents. A signature is not needed:
// the values of a forged cursor are checked and bound, so it can only start a page elsewhere.

import type { Contract, Field, SortTerm } from "./contract.js";
import { InvalidValueError } from "./errors.js";
import { isText, SCALARS } from "./scalars.js";

/** A number that a double would round is decimal text. */
export type CursorValue = string | number | boolean | null;

export const CURSOR_PREFIX = "c1_";

/**
 * `order` is the total order, and `values` has one member for each of its terms, or none for an
 * end of the list. In a resource with no key, its one member is an offset.
 */
export function writeCursor(
  contract: Contract,
  order: readonly SortTerm[],
  values: readonly CursorValue[],
): string {
  const ascii = JSON.stringify(values).replace(
    /[^ -~]/g,
    (unit) => "\\u" + unit.charCodeAt(0).toString(16).padStart(4, "0"),
  );
  return seal(
    contract,
    order,
    btoa(ascii).replace(/\+/g, "-").replace(/\//g, "_").replace(/=/g, ""),
  );
}

export function readCursor(
  contract: Contract,
  order: readonly SortTerm[],
  cursor: string,
): CursorValue[] {
  const payload = cursor.slice(CURSOR_PREFIX.length, -7);
  const values = seal(contract, order, payload) === cursor && unpack(payload);
  if (
    Array.isArray(values) &&
    (contract.key.length > 0
      ? values.length === 0 ||
        (values.length === order.length &&
          order.every((term, at) => fits(term.field, values[at])))
      : Number.isSafeInteger(values[0]) && values[0] > 0)
  ) {
    return values as CursorValue[];
  }
  throw new InvalidValueError(
    "The cursor is damaged, or from another list or sort. Send a page's next or prev as it is.",
  );
}

function seal(
  contract: Contract,
  order: readonly SortTerm[],
  payload: string,
): string {
  const text =
    contract.spec.name + order.map((term) => term.clause).join() + payload;
  // 32-bit FNV-1a.
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return CURSOR_PREFIX + payload + (hash >>> 0).toString(36).padStart(7, "0");
}

function unpack(payload: string): unknown {
  try {
    return JSON.parse(atob(payload.replace(/-/g, "+").replace(/_/g, "/")));
  } catch {
    return undefined;
  }
}

/** Looser than a filter's check: a cursor holds whatever a row can. */
function fits(field: Field, value: unknown): boolean {
  if (value === null) return field.nullable;
  return (
    onlyRowsHold(field, value) ||
    SCALARS[field.valueType].check(value, field) !== undefined
  );
}

function onlyRowsHold({ valueType, values }: Field, value: unknown): boolean {
  // A row may hold a member that the schema has since dropped.
  if (values) return isText(values[0]) ? isText(value) : Number.isFinite(value);
  return (
    isText(value) &&
    (valueType === "string" ||
      (valueType === "integer" && /^-?\d{1,65}$/.test(value)) ||
      (valueType === "number" && /^-?\d{1,65}(\.\d{1,300})?$/.test(value)))
  );
}
