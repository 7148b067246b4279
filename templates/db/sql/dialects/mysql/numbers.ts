// Numbers for MySQL, shown and bound so that they suit a column of any numeric type.

import type { Value } from "../../../../query/values.js";
import type { Comparator } from "../../../predicate.js";
import type { Bindings } from "../../bindings.js";
import type { SqlOperand } from "../../dialect.js";

/** Beside a decimal of this scale, a DOUBLE(M, D) is compared to 12 places, and any other type exactly. */
const TOLERANT = "DECIMAL(65, 12)";

/**
 * A FLOAT prints six digits of what it holds, and a FLOAT(M, D) or DOUBLE(M, D) only D decimals.
 * As a double they print all. A DECIMAL or a BIGINT reads back the same, and keeps its own text.
 */
export function showNumber(sql: string): string {
  const own = `CAST(${sql} + 0 AS CHAR)`;
  const double = `${sql} + 0e0`;
  return `IF(${own} + 0e0 = ${double}, ${own}, CAST(${double} AS CHAR))`;
}

export function bindNumber(
  value: Value,
  operand: SqlOperand,
  bindings: Bindings,
): string {
  return drifted(value, operand) === undefined
    ? bindExactly(value, operand, bindings)
    : `CAST(${bindings.add(value as number)} AS ${TOLERANT})`;
}

/** MySQL rounds a fraction to D decimals to look it up in the index of a DOUBLE(M, D). */
export function compare(
  operand: SqlOperand,
  relation: Comparator,
  value: Value,
  bindings: Bindings,
): string | undefined {
  const { type, place, sql } = operand;
  if (type !== "number" || place.path.length > 0 || Number.isInteger(value))
    return undefined;
  const bound = () => bindNumber(value, operand, bindings);
  // It takes `=` as proved by the lookup, so 1.141 would find 1.14.
  if (relation === "eq")
    return `(${sql} = ${bound()} AND ${sql} + 0 = ${bound()})`;
  // It ends the range before a stored value that has drifted past the bound.
  const stored = drifted(value, operand);
  if (stored === undefined) return undefined;
  const isAbove = stored > Number(value);
  return relation === (isAbove ? "lte" : "gte")
    ? `(${sql} ${isAbove ? "<" : ">"} ${bound()} OR ${sql} = ${bound()})`
    : undefined;
}

/** `IN` has no tolerance, so it also needs the values as a DOUBLE(M, D) holds them. */
export function isAmong(
  operand: SqlOperand,
  values: readonly Value[],
  bindings: Bindings,
): string | undefined {
  // MySQL reads a list of one as `=`.
  if (values.length === 1) return compare(operand, "eq", values[0]!, bindings);
  const stored = values.flatMap((value) => drifted(value, operand) ?? []);
  if (stored.length === 0) return undefined;
  const { sql } = operand;
  const among = (list: readonly Value[]) =>
    `${sql} IN (${list.map((value) => bindExactly(value, operand, bindings)).join(", ")})`;
  return `(${among(values)} OR ${among(stored)} AND ${sql} = CAST(${sql} AS ${TOLERANT}))`;
}

/**
 * What a DOUBLE(M, D) holds for the value, if that is another double. It adds the rounded fraction
 * to the whole part, which turns 1.14 into 1.1400000000000001.
 */
function drifted(value: Value, { place }: SqlOperand): number | undefined {
  if (
    typeof value !== "number" ||
    place.storage === "float4" ||
    place.path.length > 0
  )
    return undefined;
  const whole = Math.floor(value);
  const stored = whole + Math.round((value - whole) * 1e12) / 1e12;
  return stored !== value && Number(value.toFixed(12)) === value
    ? stored
    : undefined;
}

/** As a decimal where one can hold it: beside a double or text, a column is rounded to a double. */
function bindExactly(
  value: Value,
  { type, place }: SqlOperand,
  bindings: Bindings,
): string {
  const number = Number(value);
  const float4 = Math.fround(number);
  if (place.storage === "float4" && float4 !== 0 && Number.isFinite(float4))
    return `CAST(${bindings.add(float4)} AS DOUBLE)`;
  if (typeof value !== "number") {
    const text = String(value);
    const whole = text.replace(/^-|\..*/g, "").length;
    return `CAST(${bindings.add(text)} AS DECIMAL(65, ${Math.min(30, 65 - whole)}))`;
  }
  if (type === "integer") return `CAST(${bindings.add(value)} AS SIGNED)`;
  const size = Math.abs(value);
  // A double's 17 digits fit between these.
  return size < 1e35 && (size >= 1e-13 || size === 0)
    ? `CAST(${bindings.add(value)} AS DECIMAL(65, 30))`
    : bindings.add(value);
}
