import type { FilterOperator, Operator } from "./spec.js";

export const EQUALITY_OPERATORS: readonly Operator[] = [
  "eq",
  "neq",
  "in",
  "nin",
];
export const ORDERED_OPERATORS: readonly Operator[] =
  /* @__PURE__ */ EQUALITY_OPERATORS.concat([
    "gt",
    "gte",
    "lt",
    "lte",
    "between",
    "nbetween",
  ]);
export const TEXT_OPERATORS: readonly Operator[] =
  /* @__PURE__ */ ORDERED_OPERATORS.concat([
    "like",
    "nlike",
    "ilike",
    "nilike",
    "contains",
    "icontains",
    "startsWith",
    "endsWith",
  ]);
export const ARRAY_OPERATORS: readonly Operator[] = ["has", "hasAny", "hasAll"];

/** The operators that compare two values, each with its form when the sides change places. */
export const FLIPPED: Readonly<Partial<Record<FilterOperator, Operator>>> = {
  eq: "eq",
  neq: "neq",
  gt: "lt",
  gte: "lte",
  lt: "gt",
  lte: "gte",
};

export function takesList(operator: string): boolean {
  return (
    operator === "in" ||
    operator === "nin" ||
    operator === "hasAny" ||
    operator === "hasAll"
  );
}

export function takesRange(operator: string): boolean {
  return operator === "between" || operator === "nbetween";
}

/** Whether the operator is the complement of the one named without its `n`. */
export function isNegative(operator: FilterOperator): boolean {
  return operator[0] === "n";
}
