// Between the filter object that users write and the checked tree.

import { findFilterField, type Relations } from "./contract.js";
import {
  byPlace,
  compare,
  conjuncts,
  countCondition,
  findOperator,
  join,
  negate,
  type FilterNode,
  type FilterReading,
} from "./filter-tree.js";
import { checkDepth } from "./limits.js";
import { invalid } from "./messages.js";

type Members = Record<string, unknown>;

export interface FilterRelations extends Relations {
  /** Checks a member of a filter object, if its key names a relation. */
  check(
    reading: FilterReading,
    key: string,
    member: unknown,
    strict: boolean,
    depth: number,
  ): FilterNode[] | undefined;
}

/**
 * Whether it is a plain object. An array, a `Date`, a `Map` or a promise would read as an empty
 * filter.
 */
export function isRecord(value: unknown): value is Members {
  return (
    typeof value === "object" &&
    value !== null &&
    (value.constructor === Object ||
      Object.prototype.toString.call(value) === "[object Object]")
  );
}

/**
 * Checks a filter object. An `undefined` member is skipped, which suits an empty form control.
 * With `strict` it is an error, because skipping it in a scope would show a client more rows.
 */
export function checkFilter(
  reading: FilterReading,
  filter: unknown,
  strict = false,
  depth = 0,
): FilterNode {
  checkDepth(depth);
  if (!isRecord(filter)) throw invalid("A filter", "an object", filter);
  const parts: FilterNode[] = [];
  const groups: string[] = [];
  for (const key of Object.keys(filter)) {
    const member = filter[key];
    if (member === undefined && !strict) continue;
    if (key === "or" || key === "not" || key === "and") {
      groups.push(key);
      continue;
    }
    const relations = reading.contract.relations as FilterRelations | undefined;
    const quantifiers = relations?.check(reading, key, member, strict, depth);
    if (quantifiers) {
      parts.push(...quantifiers);
      continue;
    }
    const field = findFilterField(reading.contract, key);
    if (!isRecord(member)) throw invalid(key, "an object of operators", member);
    for (const name of Object.keys(member)) {
      const operand = member[name];
      if (operand === undefined && !strict) continue;
      parts.push(compare(reading, field, findOperator(field, name), operand));
    }
  }
  // Groups follow the fields as `or`, `not`, `and`, so that the order of keys does not matter.
  if (groups.length > 1) groups.sort().reverse();
  for (const key of groups) {
    const member = filter[key];
    const check = (inner: unknown) =>
      checkFilter(reading, inner, strict, depth + 1);
    if (key === "not") {
      parts.push(negate(check(member)));
    } else {
      if (!Array.isArray(member))
        throw invalid(key, "a list of filters", member);
      if (key === "or" && member.length === 0) countCondition(reading);
      parts.push(join(key as "and" | "or", Array.from(member, check)));
    }
  }
  if (depth > 0 && parts.length === 0) countCondition(reading);
  return join("and", parts);
}

/** The tree as a filter object. A part goes under `and` only if its key is in use already. */
export function toFilter(node: FilterNode, depth = 0): Members {
  checkDepth(depth);
  const filter: Members = {};
  let crowded: FilterNode[] | undefined;
  for (const part of conjuncts(node)) {
    if (!addMember(filter, part, depth)) (crowded ??= []).push(part);
  }
  if (crowded)
    filter["and"] = crowded
      .sort(byPlace)
      .map((part) => toFilter(part, depth + 1));
  return filter;
}

/** Returns false, and adds nothing, if the part's key is taken. */
function addMember(filter: Members, part: FilterNode, depth: number): boolean {
  switch (part.kind) {
    case "comparison":
    case "quantifier": {
      const holder = (filter[part.field.pointer] ??= {}) as Members;
      if (holder[part.operator] !== undefined) return false;
      holder[part.operator] = part.filter
        ? toFilter(part.filter, depth + 1)
        : part.other
          ? { field: part.other.pointer }
          : part.operand;
      return true;
    }
    case "and":
    case "or":
    case "not": {
      if (filter[part.kind]) return false;
      const inner = part.parts.map((branch) => toFilter(branch, depth + 1));
      filter[part.kind] = part.kind === "not" ? inner[0] : inner;
      return true;
    }
  }
}
