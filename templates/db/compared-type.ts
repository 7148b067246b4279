import type { Field } from "../query/contract.js";
import type { ScalarType } from "../query/spec.js";

/** The types that back ends tell apart. Every switch over them lists them all. */
export type ComparedType = ScalarType;

/** How a field's values, or an array's items, compare. An enum of numbers is a `number`. */
export function comparedType({ valueType, values }: Field): ComparedType {
  return typeof values?.[0] === "number" ? "number" : valueType;
}
