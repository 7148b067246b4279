// The one meaning of a filter. All the operators, nil and `not` are reduced here to a few
// positive tests, so that no back end has to decide what any of them means.

import type { Field } from "../query/contract.js";
import type {
  Comparison,
  FilterNode,
  Quantifier,
} from "../query/filter-tree.js";
import { isNegative, takesRange } from "../query/operators.js";
import type { Value } from "../query/values.js";
import { sortOutOperands } from "./columns/as-text.js";
import type { Comparator, ValueBound } from "./compare-values.js";
import { toPattern, type Pattern } from "./pattern.js";
import type { RelatedPredicate } from "./relations/types.js";
import type { TimeZone } from "./time-zone.js";
import {
  boundsBetweenTimes,
  boundsOfTime,
  isPartialDateTime,
} from "./whole-days.js";

export type { Comparator };

/** A test that suits an array's item as well as a field. */
export type ValueTest =
  | (ValueBound & {
      readonly kind: "value";
      /** The value is a row's own, from a cursor. */
      readonly isExact?: true;
    })
  | {
      readonly kind: "match";
      readonly pattern: Pattern;
      readonly caseless: boolean;
    }
  /** The text contains the word, whatever their accents and case. The word is folded already. */
  | { readonly kind: "folded"; readonly word: string };

/**
 * Apart from `nil`, a test is false of a nil field. A negated test is its exact complement,
 * and so is true of a nil field.
 */
export type LeafPredicate = {
  readonly field: Field;
  readonly negated: boolean;
} & (
  | { readonly kind: "nil" }
  | ValueTest
  /** False when either field is nil. */
  | {
      readonly kind: "field";
      readonly relation: Comparator;
      readonly other: Field;
    }
  /** At least one value, and no nil. */
  | { readonly kind: "in"; readonly values: readonly Value[] }
  /** Inclusive. Bounds of text may come in either order: only the collation knows which is lower. */
  | { readonly kind: "between"; readonly low: Value; readonly high: Value }
  /** One item of the array passes all the tests. With no tests, the array has an item. */
  | { readonly kind: "someItem"; readonly tests: readonly ValueTest[] }
  /** At least one value. */
  | { readonly kind: "hasAny" | "hasAll"; readonly values: readonly Value[] }
);

/** An empty `and` is true, and an empty `or` false. */
export interface Junction {
  readonly kind: "and" | "or";
  readonly parts: readonly Predicate[];
}

export type Predicate = LeafPredicate | Junction | RelatedPredicate;

export function isJunction(predicate: Predicate): predicate is Junction {
  return predicate.kind === "and" || predicate.kind === "or";
}

/** Joins parts, flattening junctions of the same kind. */
export function junction(
  kind: "and" | "or",
  parts: readonly Predicate[],
): Predicate {
  if (parts.length === 1) return parts[0]!;
  const flat: Predicate[] = [];
  for (const part of parts) {
    if (part.kind === kind) flat.push(...part.parts);
    else flat.push(part);
  }
  return flat.length === 1 ? flat[0]! : { kind, parts: flat };
}

/** `zone` gives days and local times their instants. A resource with relations gives `quantify`. */
export function toPredicate(
  node: FilterNode,
  zone: TimeZone,
  negated = false,
  quantify?: (node: Quantifier, negated: boolean) => Predicate,
): Predicate {
  const convert = (part: FilterNode) =>
    toPredicate(part, zone, negated, quantify);
  switch (node.kind) {
    case "comparison": {
      const sorted = sortOutOperands(node);
      if (sorted) return convert(sorted);
      return (hasPartialTime(node) ? toTimeTests : toTests)(
        node,
        negated !== isNegative(node.operator),
        zone,
      );
    }
    case "and":
      return allOf(node.parts.map(convert), negated);
    case "or":
      return anyOf(node.parts.map(convert), negated);
    case "quantifier":
      return quantify!(node, negated);
    case "not":
      return toPredicate(node.parts[0]!, zone, !negated, quantify);
  }
}

// The parts are negated already; De Morgan's laws do the rest.
function allOf(parts: readonly Predicate[], negated: boolean): Predicate {
  return junction(negated ? "or" : "and", parts);
}

function anyOf(parts: readonly Predicate[], negated: boolean): Predicate {
  return junction(negated ? "and" : "or", parts);
}

function nil(field: Field, negated: boolean): LeafPredicate {
  return { kind: "nil", field, negated };
}

/** The tests for the comparison's positive operator. */
function toTests(
  { field, operator, operand, other }: Comparison,
  negated: boolean,
): Predicate {
  switch (operator) {
    case "eq":
    case "neq":
    case "gt":
    case "gte":
    case "lt":
    case "lte": {
      const relation = operator === "neq" ? "eq" : operator;
      if (other) {
        const test: LeafPredicate = {
          kind: "field",
          field,
          negated,
          relation,
          other,
        };
        if (relation !== "eq" || !field.nullable || !other.nullable)
          return test;
        // `eq` with a nil operand means "is nil", also when the operand is a field.
        return anyOf(
          [test, allOf([nil(field, negated), nil(other, negated)], negated)],
          negated,
        );
      }
      if (operand === null)
        return nil(field, negated !== relation.startsWith("gt"));
      return {
        kind: "value",
        field,
        negated,
        relation,
        value: operand as Value,
      };
    }
    case "in":
    case "nin": {
      const list = operand as (Value | null)[];
      const values = list.filter((value): value is Value => value !== null);
      const tests: LeafPredicate[] =
        values.length > 0 ? [{ kind: "in", field, negated, values }] : [];
      if (values.length < list.length) tests.push(nil(field, negated));
      return anyOf(tests, negated);
    }
    case "between":
    case "nbetween": {
      const [low, high] = operand as [Value, Value];
      return { kind: "between", field, negated, low, high };
    }
    case "empty":
      return {
        kind: "someItem",
        field,
        negated: negated !== operand,
        tests: [],
      };
    case "has":
      return { kind: "hasAll", field, negated, values: [operand as Value] };
    case "hasAny":
    case "hasAll": {
      const values = operand as Value[];
      if (values.length > 0) return { kind: operator, field, negated, values };
      return operator === "hasAny" ? anyOf([], negated) : nil(field, !negated);
    }
    default: {
      const caseless =
        operator === "ilike" ||
        operator === "nilike" ||
        operator === "icontains";
      return {
        kind: "match",
        field,
        negated,
        pattern: toPattern(operator, operand as string),
        caseless,
      };
    }
  }
}

function hasPartialTime({ field, operand }: Comparison): boolean {
  return (
    field.valueType === "date-time" && [operand].flat().some(isPartialDateTime)
  );
}

/** The same as `toTests`, where an operand is a day or a local time. */
function toTimeTests(
  comparison: Comparison,
  negated: boolean,
  zone: TimeZone,
): Predicate {
  const { field, operator, operand } = comparison;
  const within = (bounds: readonly ValueBound[]): Predicate => {
    const tests = bounds.map((bound) => ({ kind: "value" as const, ...bound }));
    return field.type === "array"
      ? { kind: "someItem", field, negated, tests }
      : allOf(
          tests.map((test) => ({ ...test, field, negated })),
          negated,
        );
  };
  if (!Array.isArray(operand)) {
    const relation = /^[gl]t/.test(operator) ? (operator as Comparator) : "eq";
    return within(boundsOfTime(relation, operand as string, zone));
  }
  if (takesRange(operator))
    return within(boundsBetweenTimes(...(operand as [string, string]), zone));
  const whole = operand.filter((value) => !isPartialDateTime(value));
  const parts = [...new Set(operand.filter(isPartialDateTime))].map((text) =>
    within(boundsOfTime("eq", text, zone)),
  );
  if (whole.length > 0)
    parts.push(toTests({ ...comparison, operand: whole }, negated));
  return (operator === "hasAll" ? allOf : anyOf)(parts, negated);
}
