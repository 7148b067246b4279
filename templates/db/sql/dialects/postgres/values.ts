// Numbers and instants for PostgreSQL, bound so that they suit a column of any fitting type.

import { toInstant } from "../../../../query/dates.js";
import type { Value } from "../../../../query/values.js";
import type { Bindings } from "../../bindings.js";
import type { SqlOperand } from "../../dialect.js";

/** The value in the column's own type, whichever that is. The planner folds the CASE away. */
function typedLike({ sql }: SqlOperand, value: string): string {
  return `CASE WHEN false THEN ${sql} ELSE ${value} END`;
}

export function bindNumber(
  value: Value,
  operand: SqlOperand,
  bindings: Bindings,
): string {
  const typed = bindTyped(value, bindings);
  // A real that holds 0.1 equals 0.1 only as a real.
  return mayBeReal(operand) &&
    fitsReal(value) &&
    Math.fround(Number(value)) !== Number(value)
    ? typedLike(operand, typed)
    : typed;
}

/** Typed by its value, so that it overflows no column's type and yet an index serves. */
function bindTyped(value: Value, bindings: Bindings): string {
  const placeholder = bindings.add(
    typeof value === "number" ? value : String(value),
  );
  if (typeof value === "number" && !fitsReal(value))
    return placeholder + "::float8";
  return placeholder + (fitsBigint(value) ? "::bigint" : "::numeric");
}

function mayBeReal({ type, place }: SqlOperand): boolean {
  return type === "number" && place.path.length === 0;
}

function fitsReal(value: Value): boolean {
  const float4 = Math.fround(Number(value));
  return Number(value) === 0 || (float4 !== 0 && Number.isFinite(float4));
}

function fitsBigint(value: Value): boolean {
  if (typeof value === "number") return Number.isSafeInteger(value);
  if (typeof value === "string" && value.includes(".")) return false;
  return BigInt.asIntN(64, BigInt(value)) === BigInt(value);
}

/** Untyped, so that a timestamp with no zone takes it as UTC's wall clock. */
export function bindInstant(
  instant: string,
  operand: SqlOperand,
  bindings: Bindings,
): string {
  const placeholder = bindings.add(instant.slice(0, -4) + "Z");
  const microseconds = instant.slice(-4, -1);
  if (microseconds === "000") return placeholder;
  // Apart, since some drivers pass a timestamp through a Date, which drops them.
  return `${typedLike(operand, placeholder)} + ${bindings.add(microseconds + " microseconds")}::text::interval`;
}

/** An `IN` whose items name the column is planned as that many ORs. An array is typed once. */
export function isAmong(
  operand: SqlOperand,
  values: readonly Value[],
  bindings: Bindings,
): string | undefined {
  if (operand.type === "date-time")
    return amongInstants(operand, values, bindings);
  return mayBeReal(operand)
    ? amongNumbers(operand, values, bindings)
    : undefined;
}

function amongNumbers(
  operand: SqlOperand,
  values: readonly Value[],
  bindings: Bindings,
): string {
  // An array has one type, so what a real cannot hold goes apart.
  const usual = values.filter(fitsReal);
  const tests = [usual, values.filter((value) => !fitsReal(value))]
    .filter((group) => group.length > 0)
    .map((group) => {
      const items = group.map((value) => bindTyped(value, bindings));
      if (group === usual) items[0] = typedLike(operand, items[0]!);
      return `${operand.sql} = ANY (ARRAY[${items.join(", ")}])`;
    });
  return tests.length > 1 ? `(${tests.join(" OR ")})` : tests[0]!;
}

/** As the text of an array, which drivers leave alone, microseconds and all. */
function amongInstants(
  operand: SqlOperand,
  values: readonly Value[],
  bindings: Bindings,
): string {
  const instants = values.map((value) => toInstant(value as string));
  const array = bindings.add(`{${instants.join()}}`);
  // Not the bare column, whose type may be a domain that rejects some of the values.
  const item = typedLike(operand, "NULL");
  return `${operand.sql} = ANY (CASE WHEN false THEN ARRAY[${item}] ELSE ${array} END)`;
}
