// The rows after a cursor, as ranges that are each one run of an index. For the order
// (a, b) and the cursor (x, y) they are `a = x AND b > y` and `a > x`, and `a IS NULL` if nil is last.

import type { CursorValue } from "../../../query/cursor.js";
import { normalize, type Value } from "../../../query/values.js";
import type { Comparator } from "../../compare-values.js";
import type { OrderTerm } from "../../prepared-query.js";
import { sourceOf } from "../../relations/source.js";
import type { Bindings } from "../bindings.js";
import { SIGNS } from "../columns/form.js";
import type { Table } from "../table.js";
import { both, EVERY_ROW, NO_ROW } from "../where.js";

export interface Range {
  /** How many leading terms equal the cursor's. The next is the range's own term. */
  readonly fixed: number;
  /** What holds of its own term. */
  readonly holds: "nil" | "not nil" | "beyond";
  /** How many terms `beyond` compares as one row. */
  readonly width: number;
}

export interface KeysetPosition {
  readonly order: readonly OrderTerm[];
  readonly cursor: readonly CursorValue[];
}

/** The ranges, nearest first. */
export function rangesAfter(table: Table, position: KeysetPosition): Range[] {
  const { order, cursor } = position;
  const ranges: Range[] = [];
  let width: number;
  for (let fixed = 0; fixed < order.length; fixed += width) {
    const { field, nilFirst } = order[fixed]!;
    width = 1;
    if (cursor[fixed] === null) {
      if (nilFirst) ranges.unshift({ fixed, holds: "not nil", width });
      continue;
    }
    if (field.nullable && !nilFirst)
      ranges.unshift({ fixed, holds: "nil", width });
    if (table.dialect.keyset.seeksOnRowComparison && !table.operand(field).form)
      while (joinsRow(table, position, fixed + width)) width++;
    ranges.unshift({ fixed, holds: "beyond", width });
  }
  return ranges;
}

/** A comparison of rows has one direction, and passes over nil. */
function joinsRow(
  table: Table,
  { order, cursor }: KeysetPosition,
  at: number,
): boolean {
  const term = order[at];
  return (
    term !== undefined &&
    !table.operand(term.field).form &&
    term.descending === order[at - 1]!.descending &&
    cursor[at] !== null &&
    (!term.field.nullable || term.nilFirst)
  );
}

export function writeRange(
  table: Table,
  position: KeysetPosition,
  { fixed, holds, width }: Range,
  bindings: Bindings,
): string {
  const { order, cursor } = position;
  const sorted = (at: number) => table.operand(order[at]!.field).sorted;
  const bound = (at: number) => bindCursor(table, position, at, bindings);

  let text = "";
  for (let at = 0; at < fixed; at++) {
    const { sql } = table.operand(order[at]!.field);
    text +=
      cursor[at] === null
        ? `${sql} IS NULL AND `
        : compareWithCursor(table, position, at, "eq", bindings) + " AND ";
  }
  if (holds !== "beyond") {
    const { sql } = table.operand(order[fixed]!.field);
    return text + sql + (holds === "nil" ? " IS NULL" : " IS NOT NULL");
  }
  const relation = order[fixed]!.descending ? "lt" : "gt";
  if (width === 1)
    return text + compareWithCursor(table, position, fixed, relation, bindings);
  const row = Array.from({ length: width }, (_, at) => fixed + at);
  return `${text}(${row.map(sorted).join(", ")})${SIGNS[relation]}(${row.map(bound).join(", ")})`;
}

/** All the rows after the cursor, as one condition. */
export function writeAfter(
  table: Table,
  order: KeysetPosition["order"],
  cursor: KeysetPosition["cursor"],
  bindings: Bindings,
): string {
  const position = { order, cursor };
  return writeRanges(table, position, rangesAfter(table, position), bindings);
}

export function writeRanges(
  table: Table,
  position: KeysetPosition,
  ranges: readonly Range[],
  bindings: Bindings,
): string {
  if (ranges.length === 0) return NO_ROW;
  const start = needsStart(table, position, ranges)
    ? writeStart(table, position, bindings)
    : EVERY_ROW;
  const each = ranges.map((range) =>
    writeRange(table, position, range, bindings),
  );
  if (
    table.dialect.keyset.needsSecondRange &&
    ranges.every(({ fixed }) => fixed > 0)
  )
    each.push(writeEmptyRange(table, position, bindings));
  return both(start, each.length > 1 ? `(${each.join(" OR ")})` : each[0]!);
}

/** A range with no row in it, for an engine that `needsSecondRange`. */
function writeEmptyRange(
  table: Table,
  position: KeysetPosition,
  bindings: Bindings,
): string {
  const at = position.order.findIndex(({ field }) =>
    table.storage.contract.key.includes(field),
  );
  const { sql, form } = table.operand(position.order[at]!.field);
  const compare = (relation: Comparator) =>
    form
      ? compareWithCursor(table, position, at, relation, bindings)
      : sql + SIGNS[relation] + bindCursor(table, position, at, bindings);
  return `${compare("gt")} AND ${compare("lt")}`;
}

/** No engine seeks on an OR, or on a row, whose terms are of two tables. Some seek on no OR at all. */
function needsStart(
  table: Table,
  { order }: KeysetPosition,
  ranges: readonly Range[],
): boolean {
  const source = sourceOf(order[0]!.field);
  if (source) return source.kind === "through";
  if (order.some(({ field }) => sourceOf(field))) return true;
  return ranges.length > 1 && !table.dialect.keyset.seeksOnOr;
}

/** A bound on the first term alone. */
function writeStart(
  table: Table,
  position: KeysetPosition,
  bindings: Bindings,
): string {
  const { field, descending, nilFirst } = position.order[0]!;
  const { sql } = table.operand(field);
  if (position.cursor[0] === null)
    return nilFirst ? EVERY_ROW : `${sql} IS NULL`;
  if (field.nullable && !nilFirst) return EVERY_ROW;
  return compareWithCursor(
    table,
    position,
    0,
    descending ? "lte" : "gte",
    bindings,
  );
}

function compareWithCursor(
  table: Table,
  position: KeysetPosition,
  at: number,
  relation: Comparator,
  bindings: Bindings,
): string {
  const { sql, sorted, form } = table.operand(position.order[at]!.field);
  if (form) return form.compare(relation, valueOf(position, at), bindings);
  // As text by default, since PostgreSQL's native enum rejects a value that is no member.
  const isBare = relation === "eq" && table.dialect.keyset.tiesOnBareColumn;
  return (
    (isBare ? sql : sorted) +
    SIGNS[relation] +
    bindCursor(table, position, at, bindings)
  );
}

function bindCursor(
  table: Table,
  position: KeysetPosition,
  at: number,
  bindings: Bindings,
): string {
  const operand = table.operand(position.order[at]!.field);
  return table.dialect.bind(valueOf(position, at), operand, bindings);
}

function valueOf({ order, cursor }: KeysetPosition, at: number): Value {
  const { field } = order[at]!;
  // A cursor that was written by hand may spell an instant in any way that a filter may.
  return field.type === "date-time"
    ? normalize(field, cursor[at])!
    : cursor[at]!;
}
