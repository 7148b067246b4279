import type { Value } from "../../query/values.js";
import { compareValues } from "../compare-values.js";
import {
  isJunction,
  type Predicate,
  type Comparator,
  type LeafPredicate,
} from "../predicate.js";
import { foldedRegex } from "../search/accents.js";
import { toComparable } from "../stored-values.js";
import { patternMatcher } from "./match.js";
import { comparableAt, type RowAccess, type RowTest } from "./row-access.js";

const HOLDS: Record<Comparator, (difference: number) => boolean> = {
  eq: (difference) => difference === 0,
  gt: (difference) => difference > 0,
  gte: (difference) => difference >= 0,
  lt: (difference) => difference < 0,
  lte: (difference) => difference <= 0,
};

export function toRowTest(predicate: Predicate, access: RowAccess): RowTest {
  if (isJunction(predicate)) {
    const parts = predicate.parts.map((part) => toRowTest(part, access));
    return predicate.kind === "and"
      ? (row) => parts.every((part) => part(row))
      : (row) => parts.some((part) => part(row));
  }
  if (predicate.kind === "related") {
    const rowsFrom = access.rowsAcross!(predicate);
    return (row) => rowsFrom(row).length > 0 !== predicate.negated;
  }
  const holds =
    predicate.field.type === "array"
      ? arrayTest(predicate, access)
      : scalarTest(predicate, access);
  return predicate.negated ? (row) => !holds(row) : holds;
}

function arrayTest(test: LeafPredicate, access: RowAccess): RowTest {
  const { field } = test;
  if (test.kind === "someItem") {
    const tests = test.tests.map((one) =>
      valueTest({ ...test, ...one }, access),
    );
    return (row) => {
      const stored = access.read(row, field);
      return (
        Array.isArray(stored) &&
        stored.some((item) => {
          const value = toComparable(field, item);
          return tests.every((holds) => value !== null && holds(value, row));
        })
      );
    };
  }
  if (!("values" in test))
    return (row) => !Array.isArray(access.read(row, field));
  const wanted = test.values.map((value) => toComparable(field, value)!);
  return (row) => {
    const stored = access.read(row, field);
    if (!Array.isArray(stored)) return false;
    const items = stored.map((item) => toComparable(field, item));
    const has = (value: Value) =>
      items.some((item) => item !== null && compareValues(item, value) === 0);
    return test.kind === "hasAny" ? wanted.some(has) : wanted.every(has);
  };
}

function scalarTest(test: LeafPredicate, access: RowAccess): RowTest {
  const { field } = test;
  if (test.kind === "nil")
    return (row) => comparableAt(access, row, field) === null;
  if (test.kind === "someItem") return arrayTest(test, access);
  const holds = valueTest(test, access);
  return (row) => {
    const value = comparableAt(access, row, field);
    return value !== null && holds(value, row);
  };
}

function valueTest(
  test: Exclude<LeafPredicate, { kind: "nil" | "someItem" }>,
  access: RowAccess,
): (value: Value, row: unknown) => boolean {
  const comparable = (value: Value) => toComparable(test.field, value)!;
  switch (test.kind) {
    case "value": {
      const operand = comparable(test.value);
      return (value) => HOLDS[test.relation](compareValues(value, operand));
    }
    case "field":
      return (value, row) => {
        const operand = comparableAt(access, row, test.other);
        return (
          operand !== null &&
          HOLDS[test.relation](compareValues(value, operand))
        );
      };
    case "between": {
      const [low, high] = [comparable(test.low), comparable(test.high)].sort(
        compareValues,
      );
      return (value) =>
        compareValues(value, low!) >= 0 && compareValues(value, high!) <= 0;
    }
    case "match": {
      const matches = patternMatcher(test.pattern, test.caseless);
      return (value) => matches(value as string);
    }
    case "folded": {
      const regex = new RegExp(foldedRegex(test.word), "u");
      return (value) => regex.test(value as string);
    }
    case "in":
    case "hasAny":
    case "hasAll": {
      const operands = test.values.map(comparable);
      return (value) =>
        operands.some((operand) => compareValues(value, operand) === 0);
    }
  }
}
