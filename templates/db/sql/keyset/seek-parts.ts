// A page that one scan of an index cannot give is read by several, as the parts of a UNION ALL.

import type { OrderTerm, PreparedQuery } from "../../prepared-query.js";
import { sourceOf } from "../../relations/source.js";
import type { SqlOperand } from "../dialect.js";
import { hasNilHighest, writeOrder } from "../order-by.js";
import { both, EVERY_ROW } from "../where.js";
import { byRankedMember } from "./member-parts.js";
import { leadsIndex, type SeekPart, type SeekSource } from "./seek-part.js";
import {
  rangesAfter,
  writeAfter,
  writeRange,
  writeRanges,
  type KeysetPosition,
  type Range,
} from "./ranges.js";
import type { Table } from "../table.js";

/** More take longer to plan than they save. */
const MAX_SEEK_PARTS = 16;
/** Without its parts, an order by members would sort the whole table. */
const MAX_MEMBER_PARTS = 64;

/** Undefined when a plain statement does as well. */
export function splitIntoSeekParts(
  source: SeekSource,
  request: PreparedQuery,
): SeekPart[] | undefined {
  const { table, from } = source;
  const { order, plan } = request;
  // No one index holds an order that reads another table.
  if (order.some(({ field }) => sourceOf(field))) return undefined;
  const doubted = order
    .map(({ field }) => table.operand(field))
    .filter(({ form }) => form?.unlessText);
  if (doubted.length === 0) return splitByIndex(source, request);

  // The engine finds out whether those columns hold text, and reads only the parts that apply.
  const noText = doubted
    .map(({ column }) => table.dialect.columns.holdsNoText!(column, from))
    .join(" AND ");
  const native = table.withOperands((operand) => {
    const form = operand.form?.unlessText;
    return form ? { ...operand, form, sorted: form.sorted } : operand;
  });
  const whole = (of: Table): SeekPart => ({
    write: (bindings) =>
      plan.cursor ? writeAfter(of, order, plan.cursor, bindings) : EVERY_ROW,
    orderBy: writeOrder(of, order),
  });
  const onlyIf = (condition: string, part: SeekPart): SeekPart => ({
    ...part,
    guard: both(condition, part.guard ?? EVERY_ROW),
    isApart: true,
  });
  const parts = splitByIndex({ ...source, table: native }, request) ?? [
    whole(native),
  ];
  return [
    ...parts.map((part) => onlyIf(noText, part)),
    onlyIf(`NOT (${noText})`, whole(table)),
  ];
}

function splitByIndex(
  source: SeekSource,
  { plan: { cursor, offset }, order }: PreparedQuery,
): SeekPart[] | undefined {
  const { table } = source;
  const position = { order, cursor: cursor ?? [] };
  const members = order[0] && table.operand(order[0].field).form?.members;
  let parts = members ? byRankedMember(source, position, members) : [];
  if (parts.length > 0)
    return parts.length <= MAX_MEMBER_PARTS ? parts : undefined;
  if (table.dialect.keyset.seeksOnOr) {
    if (!offset && order[0] && defiesIndex(table, order[0]))
      parts = byFirstTerm(table, position);
  } else if (cursor) {
    parts = byRange(table, position);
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
  const { column, sql, sorted, field, form } = table.operand(term.field);
  if (sql !== column) return false;
  if (sorted === sql) return hasNilHighest(term);
  if (form) return false;
  // With no index, each member would cost a scan of the table.
  return leadsIndex(table, field) && areDistinct(field.values ?? []);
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
