import type { Value } from "../query/values.js";

export type Comparator = "eq" | "gt" | "gte" | "lt" | "lte";

export interface ValueBound {
  readonly relation: Comparator;
  readonly value: Value;
}

export function compareValues(a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string")
    return compareCodePoints(a, b);
  return a < b ? -1 : a > b ? 1 : 0;
}

/** `<` compares UTF-16 units, which puts an emoji before U+FFFD; no database does. */
function compareCodePoints(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at))
      return a.codePointAt(at)! - b.codePointAt(at)!;
  }
  return a.length - b.length;
}
