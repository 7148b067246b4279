// What each scalar type means in a query. A new type starts here, and the compiler then lists
// the switches and tables in the back ends and the generator that must learn of it.

import { isDate, isDateTime, toDay, toInstant } from "./dates.js";
import { readNumber } from "./literals.js";
import {
  ARRAY_OPERATORS,
  EQUALITY_OPERATORS,
  ORDERED_OPERATORS,
  TEXT_OPERATORS,
} from "./operators.js";
import type { FieldSpec, Operator, ScalarType } from "./spec.js";

export type Value = string | number | bigint | boolean;

export interface ValueSpec extends Pick<FieldSpec, "format" | "wide"> {
  /** The name that an error gives to the field or parameter. */
  readonly pointer: string;
  readonly valueType: ScalarType;
  readonly values?: readonly (string | number)[] | undefined;
}

export interface ScalarMeaning {
  /** In the order in which they are written to a URL. */
  readonly operators: readonly Operator[];
  /** Describes the type in an error. An enum has none, and its error lists the members. */
  readonly expected?: string;
  /** The value in its one normal form, or undefined if the type has no such value. A filter may take more. */
  readonly check: (
    value: unknown,
    spec: ValueSpec,
    inFilter?: boolean,
  ) => Value | undefined;
  /** A checked value in a form that `<` orders. Without it, only a back end knows the order. */
  readonly rank?: (value: Value) => Value;
}

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** With the `u` flag, a surrogate matches only when it stands alone. */
const UNSTORABLE = /[\0\ud800-\udfff]/u;

export const SCALARS: Readonly<Record<ScalarType, ScalarMeaning>> = {
  string: {
    operators: TEXT_OPERATORS,
    expected: "text, with no NUL or lone surrogate",
    check: (value, spec) =>
      isText(value) && !UNSTORABLE.test(value)
        ? value
        : holdsDigits(spec) &&
            (typeof value === "bigint" || Number.isFinite(value))
          ? String(value)
          : undefined,
  },
  integer: {
    operators: ORDERED_OPERATORS,
    expected: "a 64-bit integer",
    check: (value, spec) => checkNumber(value, Number.isSafeInteger, spec),
    rank: itself,
  },
  number: {
    operators: ORDERED_OPERATORS,
    expected: "a finite number",
    check: (value, spec) => checkNumber(value, Number.isFinite, spec),
    rank: itself,
  },
  date: {
    operators: ORDERED_OPERATORS,
    expected: 'a date such as "2025-07-17"',
    check(value) {
      const day = isValidDate(value) ? toDay(value) : value;
      return isText(day) && isDate(day) ? day : undefined;
    },
    rank: itself,
  },
  "date-time": {
    operators: ORDERED_OPERATORS,
    expected: 'a date-time such as "2025-07-17T09:30:00Z", to the microsecond',
    check(value, _, inFilter) {
      const text = isValidDate(value) ? value.toISOString() : value;
      if (!isText(text)) return undefined;
      // An offset's `+`, typed raw into a URL, arrives as a space.
      const dateTime = text
        .toUpperCase()
        .replace(/^(.{10}) /, "$1T")
        .replace(" ", "+");
      return isDateTime(dateTime, inFilter) ? dateTime : undefined;
    },
    // Only a back end knows the zone of a day or a local time. NaN keeps a range's bounds as typed.
    rank: (value) =>
      isDateTime(value as string) ? toInstant(value as string) : NaN,
  },
  boolean: {
    operators: EQUALITY_OPERATORS,
    expected: "true or false",
    check: (value) => (typeof value === "boolean" ? value : undefined),
  },
  uuid: {
    operators: EQUALITY_OPERATORS,
    expected: "a UUID",
    check: (value) =>
      isText(value) && UUID.test(value) ? value.toLowerCase() : undefined,
  },
  enum: {
    operators: EQUALITY_OPERATORS,
    check: (value, { values }) => values?.[values.indexOf(value as string)],
  },
};

/** All the operators of a field's type, whichever of them its schema allows. */
export function operatorsOf({
  type,
  order,
}: Pick<FieldSpec, "type" | "order">): readonly Operator[] {
  if (order) return ORDERED_OPERATORS;
  return type === "array" ? ARRAY_OPERATORS : SCALARS[type].operators;
}

/** Whether it is a string that spells a number. */
export function holdsDigits({ format }: Pick<FieldSpec, "format">): boolean {
  return !!format && format !== "time";
}

function itself(value: Value): Value {
  return value;
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !isNaN(+value);
}

function checkNumber(
  given: unknown,
  fits: (value: unknown) => boolean,
  { wide }: ValueSpec,
): Value | undefined {
  // Beyond 2^53 a record has decimal text, which may come back in a filter.
  const read = isText(given) ? readNumber(given) : given;
  const value = wide || typeof read === "bigint" ? read : given;
  if (typeof value === "bigint") {
    if (Number.isSafeInteger(Number(value))) return Number(value);
    return value >= -(2 ** 63) && value < 2 ** 64 ? value : undefined;
  }
  // Adding zero turns -0 into 0.
  return fits(value) ? (value as number) + 0 : undefined;
}
