// A predicate as SQL. Whatever is returned can be joined by AND without parentheses.

import type { Value } from "../../query/values.js";
import {
  isJunction,
  type Predicate,
  type Comparator,
  type LeafPredicate,
} from "../predicate.js";
import { toComparable } from "../stored-values.js";
import type { Bindings } from "./bindings.js";
import type { Dialect, SqlOperand } from "./dialect.js";
import type { Table } from "./table.js";

// Not TRUE and FALSE, which SQLite reads as columns where a table has such.
export const EVERY_ROW = "1 = 1";
export const NO_ROW = "1 = 0";

const SIGNS: Record<Comparator, string> = {
  eq: " = ",
  gt: " > ",
  gte: " >= ",
  lt: " < ",
  lte: " <= ",
};

export function writeWhere(
  table: Table,
  predicate: Predicate,
  bindings: Bindings,
): string {
  if (isJunction(predicate)) {
    const all = predicate.kind === "and";
    let text = "";
    for (const part of predicate.parts) {
      if (text) text += all ? " AND " : " OR ";
      text += writeWhere(table, part, bindings);
    }
    return all ? text || EVERY_ROW : text ? `(${text})` : NO_ROW;
  }
  const operand = table.operand(predicate.field);
  if (predicate.kind === "nil")
    return operand.sql + (predicate.negated ? " IS NOT NULL" : " IS NULL");
  const test = writeTest(table, operand, predicate, bindings);
  return predicate.negated ? `(${test}) ${table.dialect.isNotTrue}` : test;
}

export function both(first: string, second: string): string {
  if (first === EVERY_ROW) return second;
  return second === EVERY_ROW ? first : `${first} AND ${second}`;
}

function writeTest(
  table: Table,
  operand: SqlOperand,
  test: Exclude<LeafPredicate, { kind: "nil" }>,
  bindings: Bindings,
): string {
  const { dialect } = table;
  const { sql } = operand;
  switch (test.kind) {
    case "value":
      return (
        sql + SIGNS[test.relation] + dialect.bind(test.value, operand, bindings)
      );
    case "field":
      return [operand, table.operand(test.other)]
        .map((side) => dialect.common?.(side) ?? side.sorted)
        .join(SIGNS[test.relation]);
    case "in":
      return writeIn(dialect, operand, test.values, bindings);
    case "between": {
      // Not BETWEEN, for which MySQL rounds both bounds to doubles if either is one.
      const between = (low: Value, high: Value) =>
        `${sql} >= ${dialect.bind(low, operand, bindings)} AND ${sql} <= ${dialect.bind(high, operand, bindings)}`;
      return operand.type === "string"
        ? `(${between(test.low, test.high)} OR ${between(test.high, test.low)})`
        : between(test.low, test.high);
    }
    case "match":
      return dialect.match(operand, test.pattern, test.caseless, bindings);
    default: {
      const all = test.kind === "hasAll";
      return (
        dialect.contains?.(operand, test.values, all, bindings) ??
        countItems(dialect, operand, test.values, all, bindings)
      );
    }
  }
}

function writeIn(
  dialect: Dialect,
  operand: SqlOperand,
  values: readonly Value[],
  bindings: Bindings,
): string {
  const own = dialect.isAmong?.(operand, values, bindings);
  if (own !== undefined) return own;
  let list = "";
  for (const value of values)
    list += (list && ", ") + dialect.bind(value, operand, bindings);
  return `${operand.sql} IN (${list})`;
}

/** Compares an array's items one by one, each as its type. */
function countItems(
  dialect: Dialect,
  array: SqlOperand,
  values: readonly Value[],
  all: boolean,
  bindings: Bindings,
): string {
  const { from, item } = dialect.itemsOf(array.sql);
  const sql = dialect.fromJson(item, array.type);
  // Two spellings of one instant are one value.
  const wanted = [
    ...new Set(values.map((value) => toComparable(array.field, value)!)),
  ];
  const place = { ...array.place, path: [0], storage: undefined };
  const test = writeIn(dialect, { ...array, place, sql }, wanted, bindings);
  return `(SELECT COUNT(DISTINCT ${sql}) FROM ${from} WHERE ${test}) >= ${all ? wanted.length : 1}`;
}
