// A page that one scan of an index cannot give is read by several, as the parts of a UNION ALL.

import type { OrderTerm, PreparedQuery } from "../../prepared-query.js";
import { sourceOf } from "../../relations/source.js";
import type { Bindings } from "../bindings.js";
import type { SqlOperand } from "../dialect.js";
import { hasNilHighest, writeOrder } from "../order-by.js";
import {
  rangesAfter,
  writeRange,
  writeRanges,
  type KeysetPosition,
  type Range,
} from "./ranges.js";
import type { Table } from "../table.js";

export interface SeekPart {
  /** The condition for its rows. */
  write(bindings: Bindings): string;
  readonly orderBy: string;
  /** It may hold rows from before the cursor, which the statement has to leave out. */
  readonly overshoots?: true;
}

/** More take longer to plan than they save. */
const MAX_SEEK_PARTS = 16;

/** Undefined when a plain statement does as well. */
export function splitIntoSeekParts(
  table: Table,
  { plan: { cursor, offset }, order }: PreparedQuery,
): SeekPart[] | undefined {
  // No one index holds an order that reads another table.
  if (order.some(({ field }) => sourceOf(field))) return undefined;
  let parts: SeekPart[] = [];
  if (table.dialect.keyset.seeksOnOr) {
    if (!offset && order[0] && defiesIndex(table, order[0]))
      parts = byFirstTerm(table, { order, cursor: cursor ?? [] });
  } else if (cursor) {
    parts = byRange(table, { order, cursor });
  }
  return parts.length > 0 && parts.length <= MAX_SEEK_PARTS ? parts : undefined;
}

function byRange(table: Table, position: KeysetPosition): SeekPart[] {
  const ranges = rangesAfter(table, position);
  if (ranges.length < 2) return [];
  const orderBy = writeOrder(table, position.order);
  return ranges.map((range) => ({
    write: (bindings) => writeRange(table, position, range, bindings),
    orderBy,
  }));
}

/**
 * An engine that seeks on an OR needs no union, unless its index is in another order than the
 * first term: nil is at the other end, or the column may be a native enum.
 */
function defiesIndex(table: Table, term: OrderTerm): boolean {
  const { column, sql, sorted, field } = table.operand(term.field);
  if (sql !== column) return false;
  if (sorted === sql) return hasNilHighest(term);
  // With no index, each member would cost a scan of the table.
  const { contract, spec } = table.storage;
  const isIndexed = spec.indexes.some(
    ([first = ""]) => contract.terms.get(first)?.field === field,
  );
  return isIndexed && areDistinct(field.values ?? []);
}

/** Whether no collation takes two members for one, which would put a row in two parts. */
function areDistinct(values: readonly (string | number)[]): boolean {
  const members = values.map((value) => String(value).trim().toLowerCase());
  return (
    new Set(members).size === members.length && /^[ -~]+$/.test(members.join())
  );
}

function byFirstTerm(table: Table, position: KeysetPosition): SeekPart[] {
  const [first, ...rest] = position.order as [OrderTerm, ...OrderTerm[]];
  const operand = table.operand(first.field);
  const asIndexed = [
    operand.column + (first.descending ? " DESC" : " ASC"),
    ...rest.map((term) => writeOrder(table, [term])),
  ];
  const partOf = (ranges: Range[], terms: string[]): SeekPart => ({
    write: (bindings) => writeRanges(table, position, ranges, bindings),
    orderBy: terms.join(", "),
  });

  const whole: Range[] = [{ fixed: 0, holds: "not nil", width: 1 }];
  if (first.field.nullable) whole.push({ fixed: 0, holds: "nil", width: 1 });
  const ranges =
    position.cursor.length > 0 ? rangesAfter(table, position) : whole;

  const ties = ranges.filter(({ fixed }) => fixed > 0);
  const parts = ties.length > 0 ? [partOf(ties, asIndexed)] : [];
  for (const range of ranges.filter(({ fixed }) => fixed === 0)) {
    if (range.holds === "nil") parts.push(partOf([range], asIndexed.slice(1)));
    else if (operand.sorted === operand.sql)
      parts.push(partOf([range], asIndexed));
    else parts.push(...byMember(table, operand, position, range));
  }
  return parts;
}

/**
 * A part for each of an enum's members but the cursor's own, and one for values that the schema
 * does not list. Which members come before the cursor depends on the collation, so all are read.
 */
function byMember(
  table: Table,
  { field, sql }: SqlOperand,
  position: KeysetPosition,
  range: Range,
): SeekPart[] {
  const members = field.values ?? [];
  const own = position.cursor[0] ?? undefined;
  const listed = members
    .filter((member) => member !== own)
    .map((member): SeekPart => ({
      write: (bindings) =>
        `${sql} = ${bindings.add(member)}` +
        (own === undefined ? "" : ` AND ${sql} <> ${bindings.add(own)}`),
      orderBy: writeOrder(table, position.order.slice(1)),
      overshoots: true,
    }));

  const unlisted: SeekPart = {
    write: (bindings) =>
      `${sql} NOT IN (${members.map((member) => bindings.add(member)).join(", ")}) AND ` +
      writeRange(table, position, range, bindings),
    orderBy: writeOrder(table, position.order),
  };
  return [...listed, unlisted];
}
