// A predicate as SQL. Whatever is returned can be joined by AND without parentheses.

import type { Value } from "../../query/values.js";
import { needsText } from "../columns/as-text.js";
import { checkStoredAlike } from "../columns/encodings.js";
import {
  isJunction,
  type Predicate,
  type Comparator,
  type LeafPredicate,
} from "../predicate.js";
import { toComparable } from "../stored-values.js";
import type { Bindings } from "./bindings.js";
import { EVERY_ROW, NO_ROW, SIGNS } from "./columns/form.js";
import { comparedMember } from "./columns/members.js";
import { eachItem } from "./columns/operand.js";
import type { Dialect, SqlOperand } from "./dialect.js";
import type { LinkedTable } from "./relations/linked-table.js";
import type { Table } from "./table.js";

export { EVERY_ROW, NO_ROW };

const MAX_CHAIN = 16;

export function writeWhere(
  table: Table,
  predicate: Predicate,
  bindings: Bindings,
): string {
  if (isJunction(predicate)) {
    const all = predicate.kind === "and";
    const text = chain(
      predicate.parts.map((part) => writeWhere(table, part, bindings)),
      all ? " AND " : " OR ",
    );
    return all ? text || EVERY_ROW : text ? `(${text})` : NO_ROW;
  }
  if (predicate.kind === "related")
    return (table as LinkedTable).related(predicate);
  const operand = table.operand(predicate.field);
  if (predicate.kind === "nil")
    return operand.sql + (predicate.negated ? " IS NOT NULL" : " IS NULL");
  const test = writeTest(table, operand, predicate, bindings);
  return predicate.negated ? `(${test}) ${table.dialect.isNotTrue}` : test;
}

/** SQLite nests a chain one level for each part, and limits the depth. So a long one is grouped. */
function chain(parts: readonly string[], keyword: string): string {
  // `join` would copy every part, at each level of the filter.
  if (parts.length <= MAX_CHAIN)
    return parts.reduce((text, part) => (text && text + keyword) + part, "");
  const groups: string[] = [];
  for (let at = 0; at < parts.length; at += MAX_CHAIN)
    groups.push(`(${parts.slice(at, at + MAX_CHAIN).join(keyword)})`);
  return chain(groups, keyword);
}

export function both(first: string, second: string): string {
  if (first === EVERY_ROW) return second;
  return second === EVERY_ROW ? first : `${first} AND ${second}`;
}

export function whereClause(condition: string): string {
  return condition === EVERY_ROW ? "" : " WHERE " + condition;
}

function writeTest(
  table: Table,
  operand: SqlOperand,
  test: Exclude<LeafPredicate, { kind: "nil" }>,
  bindings: Bindings,
): string {
  const { dialect } = table;
  const compare = (relation: Comparator, value: Value) =>
    operand.form?.compare(relation, value, bindings) ??
    dialect.compare?.(operand, relation, value, bindings) ??
    comparedMember(operand, bindings) +
      SIGNS[relation] +
      dialect.bind(value, operand, bindings);
  switch (test.kind) {
    case "value":
      return compare(test.relation, test.value);
    case "field":
      return compareFields(
        dialect,
        operand,
        test.relation,
        table.operand(test.other),
      );
    case "in":
      return writeIn(dialect, operand, test.values, bindings);
    case "between": {
      // Not BETWEEN, for which MySQL rounds both bounds to doubles if either is one.
      const between = (low: Value, high: Value) =>
        `${compare("gte", low)} AND ${compare("lte", high)}`;
      return operand.type === "string" && !operand.form
        ? `(${between(test.low, test.high)} OR ${between(test.high, test.low)})`
        : between(test.low, test.high);
    }
    case "match":
      return dialect.match(operand, test.pattern, test.caseless, bindings);
    case "folded":
      return dialect.containsFolded(operand, test.word, bindings);
    case "someItem": {
      const { from, item } = eachItem(dialect, operand);
      const tests = test.tests.map((one) =>
        writeTest(table, item, { ...test, ...one }, bindings),
      );
      return `(SELECT COUNT(*) FROM ${from} WHERE ${tests.join(" AND ") || EVERY_ROW}) > 0`;
    }
    case "hasAny":
    case "hasAll": {
      const all = test.kind === "hasAll";
      const { field, place } = operand;
      const isPlain = !field.format && !place.stored && !needsText(field);
      return (
        (isPlain
          ? dialect.contains?.(operand, test.values, all, bindings)
          : undefined) ??
        countItems(dialect, operand, test.values, all, bindings)
      );
    }
  }
}

function compareFields(
  dialect: Dialect,
  operand: SqlOperand,
  relation: Comparator,
  other: SqlOperand,
): string {
  checkStoredAlike(operand.field, operand.place, other.field, other.place);
  return (
    operand.form?.against?.(relation, other) ??
    commonForm(dialect, operand) + SIGNS[relation] + commonForm(dialect, other)
  );
}

/** What two fields compare by, however each is stored. */
export function commonForm(dialect: Dialect, side: SqlOperand): string {
  const { form } = side;
  return form?.common ?? form?.sorted ?? dialect.common?.(side) ?? side.sorted;
}

function writeIn(
  dialect: Dialect,
  operand: SqlOperand,
  values: readonly Value[],
  bindings: Bindings,
): string {
  const own =
    operand.form?.among(values, bindings) ??
    dialect.isAmong?.(operand, values, bindings);
  if (own !== undefined) return own;
  let list = "";
  for (const value of values)
    list += (list && ", ") + dialect.bind(value, operand, bindings);
  return `${comparedMember(operand, bindings)} IN (${list})`;
}

/** Compares an array's items one by one, each as its type. */
function countItems(
  dialect: Dialect,
  array: SqlOperand,
  values: readonly Value[],
  all: boolean,
  bindings: Bindings,
): string {
  const { from, item } = eachItem(dialect, array);
  // Two spellings of one instant are one value.
  const wanted = [
    ...new Map(
      values.map((value) => [toComparable(array.field, value), value]),
    ).values(),
  ];
  const test = writeIn(dialect, item, wanted, bindings);
  const counted = all ? `DISTINCT ${item.sorted}` : "*";
  return `(SELECT COUNT(${counted}) FROM ${from} WHERE ${test}) >= ${all ? wanted.length : 1}`;
}
