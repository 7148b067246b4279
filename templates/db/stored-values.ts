// Values as programs and drivers hold them, turned into JSON and into something to compare.

import type { Field } from "../query/contract.js";
import type { CursorValue } from "../query/cursor.js";
import { toDay, toInstant } from "../query/dates.js";
import { readNumber } from "../query/literals.js";
import { joinPointer } from "../query/pointer.js";
import { holdsDigits, type Value } from "../query/scalars.js";
import { formatKey, needsText } from "./columns/as-text.js";
import { printed, toDecimal } from "./columns/decimals.js";
import { memberKey, rankedMembers } from "./columns/members.js";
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
  if (typeof value === "bigint") return toJsonInteger(value);
  if (typeof value !== "object" || value === null) return value;
  const field = storage.scopeContract.fields.get(pointer);
  const digits = field && holdsDigits(field) && toDecimal(value);
  // A class of decimals keeps its scale, unless it prints an exponent.
  if (digits) return /e/i.test(printed(value)) ? digits : printed(value);
  const plain = unwrap ? unwrap(value) : value;
  if (typeof plain === "bigint") return toJsonInteger(plain);
  if (typeof plain !== "object" || plain === null) return plain;
  if (plain instanceof Date) {
    if (isNaN(+plain)) return field ? String(plain) : null;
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
  if (field.format) return formatKey(field, value) ?? null;
  const plain = toPlainValue(field, value);
  return field.order && plain !== null
    ? memberKey(rankedMembers(field, {})!, plain)
    : plain;
}

/** The value in its one spelling. */
function toPlainValue(field: Field, value: unknown): Value | null {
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
      if (typeof value === "string") return value;
      return needsText(field) ? (toDecimal(value) ?? null) : null;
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
  if (holdsDigits(field)) return toDecimal(value) ?? null;
  const comparable = toPlainValue(field, value);
  return typeof comparable === "bigint"
    ? toJsonInteger(comparable)
    : comparable;
}
