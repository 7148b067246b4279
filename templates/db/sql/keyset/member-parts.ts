// An order by members that an index does not hold in that order is read one member at a time.

import type { Value } from "../../../query/values.js";
import { memberKey, rankKey } from "../../columns/members.js";
import type { OrderTerm } from "../../prepared-query.js";
import type { MemberList } from "../columns/form.js";
import { writeOrder } from "../order-by.js";
import type { Table } from "../table.js";
import { both, EVERY_ROW } from "../where.js";
import {
  rangesAfter,
  writeAfter,
  writeRanges,
  type KeysetPosition,
} from "./ranges.js";
import { leadsIndex, type SeekPart, type SeekSource } from "./seek-part.js";

/** Empty where the parts could cost more than they save. */
export function byRankedMember(
  source: SeekSource,
  position: KeysetPosition,
  members: MemberList,
): SeekPart[] {
  const { table } = source;
  const { order, cursor } = position;
  const [first, ...rest] = order as [OrderTerm, ...OrderTerm[]];
  const others = otherValues(source, first, members);
  if (!others) return [];
  const { sql } = table.operand(first.field);
  const start = cursor[0];
  const restOrder = writeOrder(table, rest);

  /** The rows of one value, or of nil. `side` says how that lies to the cursor, in the order asked. */
  function partsOf(
    write: SeekPart["write"],
    side: number,
    isNil = false,
  ): SeekPart[] {
    if (side !== 0)
      return side > 0 ? [{ write, orderBy: restOrder, isApart: true }] : [];
    return tiesOf(
      isNil ? table : fixedTo(table, first, write),
      position,
      restOrder,
    );
  }

  const parts = members.ranked.flatMap(([, code], at) =>
    partsOf((bindings) => members.holds(code, bindings), sideOf(rankKey(at))),
  );
  if (first.field.nullable) {
    const side =
      start === undefined ? 1 : start === null ? 0 : first.nilFirst ? -1 : 1;
    parts.push(...partsOf(() => `${sql} IS NULL`, side, true));
  }
  for (const condition of others) {
    parts.push({
      write: (bindings) =>
        both(
          condition,
          start === undefined
            ? EVERY_ROW
            : writeAfter(table, order, cursor, bindings),
        ),
      orderBy: writeOrder(table, order),
      isApart: true,
    });
  }
  return parts;

  function sideOf(key: string): number {
    if (start === undefined) return 1;
    if (start === null) return first.nilFirst ? 1 : -1;
    const own = memberKey(members.ranked, start as Value);
    return key === own ? 0 : key > own !== first.descending ? 1 : -1;
  }
}

/** The table, where the first term ties with the cursor in the rows that pass the test. */
function fixedTo(
  table: Table,
  { field }: OrderTerm,
  test: SeekPart["write"],
): Table {
  return table.withOperands((operand) =>
    operand.field === field
      ? {
          ...operand,
          form: {
            ...operand.form!,
            compare: (_relation, _value, bindings) => test(bindings),
          },
        }
      : operand,
  );
}

function tiesOf(
  table: Table,
  position: KeysetPosition,
  restOrder: string,
): SeekPart[] {
  const { field, descending } = position.order[0]!;
  const { seeksOnOr } = table.dialect.keyset;
  const ties = rangesAfter(table, position).filter(({ fixed }) => fixed > 0);
  if (ties.length === 0) return [];
  // MySQL reads the ties as a range, which is in the order of the whole index.
  const start = seeksOnOr
    ? `${table.operand(field).sql}${descending ? " DESC" : " ASC"}, `
    : "";
  return (seeksOnOr ? [ties] : ties.map((range) => [range])).map((ranges) => ({
    write: (bindings) => writeRanges(table, position, ranges, bindings),
    orderBy: start + restOrder,
    isApart: true,
  }));
}

/** Conditions for the rows that hold none of the members, each of which an index can answer. */
function otherValues(
  source: SeekSource,
  { field }: OrderTerm,
  members: MemberList,
): string[] | undefined {
  const { table, from } = source;
  const { sql, column } = table.operand(field);
  if (sql !== column) return undefined;
  if (table.dialect.keyset.seeksOnOr) return [members.isOther(sql)];
  const codes = members.ranked.map(([, code]) => code);
  if (codes.every((code) => typeof code === "number")) {
    const sorted = codes.sort((a, b) => a - b);
    const gaps = sorted.map(
      (code, at) =>
        (at > 0 ? `${sql} > ${sorted[at - 1]} AND ` : "") + `${sql} < ${code}`,
    );
    return [...gaps, `${sql} > ${sorted[sorted.length - 1]}`];
  }
  // Only the column's type knows the gaps between texts, so its index is asked for each value that it holds.
  // With no index that reads the table for each, where a filter might have read little.
  if (source.isFiltered && !leadsIndex(table, field)) return undefined;
  const next = (condition: string) =>
    `(SELECT ${sql}${from} WHERE ${sql} ${condition} ORDER BY ${sql} LIMIT 1)`;
  const held =
    `WITH RECURSIVE ordery_held (ordery_value) AS (SELECT ${next("IS NOT NULL")} UNION ALL ` +
    `SELECT ${next("> ordery_value")} FROM ordery_held WHERE ordery_value IS NOT NULL)`;
  return [
    `EXISTS (${held} SELECT 1 FROM ordery_held WHERE ${members.isOther("ordery_value")}) AND ${members.isOther(sql)}`,
  ];
}
