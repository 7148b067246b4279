// Exact numbers as text. No digit passes through a double.

import { InvalidValueError } from "../../query/errors.js";
import { show } from "../../query/messages.js";
import type { Value } from "../../query/values.js";
import type { Comparator } from "../compare-values.js";

/** A `+`, typed raw into a URL, arrives as a space. */
const DECIMAL = /^([ +-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([ +-]?\d+))?$/i;
/** Far beyond what a column holds, and small enough to write out. */
const MAX_EXPONENT = 999;

/**
 * The number in plain digits with no needless zero, or undefined if the value spells none.
 * `toDecimal("+01.50e1")` is `"15"`.
 */
export function toDecimal(value: unknown): string | undefined {
  const [, sign, whole, fraction = "", power = 0] =
    DECIMAL.exec(printed(value)) ?? [];
  if (whole === undefined) return undefined;
  const point =
    whole.length + Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, +power));
  const digits =
    "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, "") || "0";
  const after = withoutEndingZeros(digits.slice(Math.max(0, point)));
  const size = after ? `${before}.${after}` : before;
  return sign === "-" && size !== "0" ? "-" + size : size;
}

/** How a scalar prints, or an object such as a library's decimal. Empty for anything else. */
export function printed(value: unknown): string {
  const printable = value as { toString?: () => string } | null | undefined;
  return typeof printable?.toString === "function" && !Array.isArray(value)
    ? printable.toString()
    : "";
}

/** The same as `toDecimal` for an operand. A filter's text is set apart earlier, so only a cursor can fail. */
export function decimalOf(value: Value): string {
  return toDecimal(value) ?? refuseCursor(value, "number");
}

export function refuseCursor(value: Value, wanted: string): never {
  throw new InvalidValueError(
    `The cursor holds ${show(value)}, which is no ${wanted}. Start again from the first page.`,
  );
}

function withoutEndingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

export function wholeDigits(decimal: string): number {
  return decimal.replace(/^-?0?|\..*/g, "").length;
}

/**
 * Text that orders as the number does: how many whole digits it has, and then its digits. Those of
 * a negative number are turned into letters that run the other way. SQLite and N1QL compute the same.
 */
export function decimalKey(decimal: string): string {
  const key =
    5000 +
    wholeDigits(decimal) +
    withoutEndingZeros(decimal.replace(/^-?0?|\./g, ""));
  return decimal[0] === "-"
    ? `-${key.replace(/\d/g, (digit) => REVERSED_DIGITS[+digit]!)}~`
    : key;
}

export const REVERSED_DIGITS = "jihgfedcba";

/** Cuts off the digits beyond so many decimal places. */
export function truncate(decimal: string, places: number): string {
  const point = decimal.indexOf(".");
  return point < 0 ? decimal : toDecimal(decimal.slice(0, point + 1 + places))!;
}

export function fitsInt64(decimal: string): boolean {
  return (
    /^-?\d{1,19}$/.test(decimal) &&
    BigInt.asIntN(64, BigInt(decimal)) === BigInt(decimal)
  );
}

/**
 * How a column must compare with `near`, the closest number that it can hold, to compare so with
 * `exact`. Undefined if nothing that it holds can.
 */
export function relationToNearest(
  relation: Comparator,
  exact: string,
  near: string,
): Comparator | undefined {
  if (near === exact) return relation;
  if (relation === "eq") return undefined;
  const isBelow = decimalKey(near) < decimalKey(exact);
  if (relation.startsWith("gt")) return isBelow ? "gt" : "gte";
  return isBelow ? "lte" : "lt";
}
