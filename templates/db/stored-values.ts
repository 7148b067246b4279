// Values as programs and drivers hold them, turned into JSON and into something to compare.

import type { Field } from "../query/contract.js";
import type { CursorValue } from "../query/cursor.js";
import { toDay, toInstant } from "../query/dates.js";
import { readNumber } from "../query/literals.js";
import { joinPointer } from "../query/pointer.js";
import type { Value } from "../query/values.js";
import { comparedType } from "./compared-type.js";
import type { Storage } from "./storage.js";

/** A number, or decimal text where a number would be rounded. */
export function toJsonInteger(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** An instant from `toInstant` without needless zeros: whole seconds, milliseconds or microseconds. */
export function shortInstant(instant: string): string {
  return instant.replace(/(\.000)?000Z$/, "Z");
}

/**
 * A deep copy in JSON's types. `unwrap` turns a driver's own classes into plain values first.
 * `pointer` says where the value is in the record, so that a day can be told from an instant.
 */
export function toJson(
  storage: Storage,
  value: unknown,
  pointer: string,
  unwrap?: (value: object) => unknown,
): unknown {
  const plain =
    unwrap && typeof value === "object" && value !== null
      ? unwrap(value)
      : value;
  if (typeof plain === "bigint") return toJsonInteger(plain);
  if (typeof plain !== "object" || plain === null) return plain;
  const field = storage.scopeContract.fields.get(pointer);
  if (plain instanceof Date) {
    if (isNaN(+plain)) return null;
    return field?.valueType === "date"
      ? toDay(plain)
      : shortInstant(toInstant(plain.toISOString()));
  }
  const inner = (member: unknown, name: string | number) =>
    toJson(
      storage,
      member,
      field ? pointer : pointer + joinPointer([name]),
      unwrap,
    );
  if (Array.isArray(plain)) return plain.map(inner);
  const members = Object.entries(plain).filter(
    ([, member]) => member !== undefined,
  );
  return Object.fromEntries(
    members.map(([name, member]) => [name, inner(member, name)]),
  );
}

/** The value in the form in which `<` and `==` are right for its type. Null if it is nil, or not of the type. */
export function toComparable(field: Field, value: unknown): Value | null {
  switch (comparedType(field)) {
    case "integer":
    case "number": {
      const number = typeof value === "string" ? readNumber(value) : value;
      return typeof number === "bigint" || Number.isFinite(number)
        ? (number as number | bigint)
        : null;
    }
    case "boolean":
      return typeof value === "boolean" ? value : null;
    case "date":
      if (value instanceof Date) return isNaN(+value) ? null : toDay(value);
      return typeof value === "string" ? value.slice(0, 10) : null;
    case "date-time":
      return toComparableInstant(value);
    case "uuid":
      return typeof value === "string" ? value.toLowerCase() : null;
    case "string":
    case "enum":
      return typeof value === "string" ? value : null;
  }
}

function toComparableInstant(value: unknown): string | null {
  const text = value instanceof Date ? value.toJSON() : value;
  if (typeof text !== "string") return null;
  let dateTime = text.toUpperCase().replace(" ", "T");
  // Without an offset it is UTC, wherever the program runs.
  if (!/(Z|[+-]\d\d:\d\d)$/.test(dateTime)) dateTime += "Z";
  return isNaN(Date.parse(dateTime)) ? null : toInstant(dateTime);
}

export function toCursorValue(field: Field, value: unknown): CursorValue {
  const comparable = toComparable(field, value);
  return typeof comparable === "bigint"
    ? toJsonInteger(comparable)
    : comparable;
}
