import type { Value } from "../../query/values.js";
import { compareValues } from "../compare-values.js";
import type { OrderTerm } from "../prepared-query.js";
import { comparableAt, type RowAccess } from "./row-access.js";

export function keysOf(
  access: RowAccess,
  order: readonly OrderTerm[],
  row: object,
): (Value | null)[] {
  return order.map(({ field }) => comparableAt(access, row, field));
}

/** Compares two rows by their values for each term of the order. */
export function compareKeys(
  order: readonly OrderTerm[],
  a: readonly (Value | null)[],
  b: readonly (Value | null)[],
): number {
  for (let at = 0; at < order.length; at++) {
    const { descending, nilFirst } = order[at]!;
    const left = a[at] ?? null;
    const right = b[at] ?? null;
    if (left === right) continue;
    if (left === null || right === null)
      return (left === null) === nilFirst ? -1 : 1;
    const difference = compareValues(left, right);
    if (difference !== 0) return descending ? -difference : difference;
  }
  return 0;
}
