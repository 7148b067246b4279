// An order by members that an index does not hold in that order is read one member at a time.

import { memberKey, rankKey, RETIRED } from "../../columns/members.js";
import type { OrderTerm } from "../../prepared-query.js";
import type { MemberList } from "../columns/form.js";
import { writeOrder } from "../order-by.js";
import type { Table } from "../table.js";
import { both, EVERY_ROW } from "../where.js";
import { mayPass, readsOtherFields } from "./member-filter.js";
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
  const passes = (key: string | null) =>
    mayPass(source.where, first.field, members.ranked, key);
  // Beside a boolean's 0 and 1, any other number is true.
  const others = passes(first.field.type === "boolean" ? rankKey(1) : RETIRED)
    ? otherValues(source, first, members)
    : [];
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
    passes(rankKey(at))
      ? partsOf(
          (bindings) => members.holds(code, bindings),
          sideOf(rankKey(at)),
        )
      : [],
  );
  if (first.field.nullable && passes(null)) {
    const side =
      start === undefined ? 1 : start === null ? 0 : first.nilFirst ? -1 : 1;
    parts.push(...partsOf(() => `${sql} IS NULL`, side, true));
  }
  for (const { condition, guard } of others) {
    parts.push({
      write: (bindings) =>
        both(
          condition,
          start === undefined
            ? EVERY_ROW
            : // In a CASE, or the planner might seek on this and not on the condition.
              `CASE WHEN ${writeAfter(table, order, cursor, bindings)} THEN 1 ELSE 0 END = 1`,
        ),
      guard,
      orderBy: writeOrder(table, order),
      isApart: true,
    });
  }
  return parts;

  function sideOf(key: string): number {
    if (start === undefined) return 1;
    if (start === null) return first.nilFirst ? 1 : -1;
    const own = memberKey(members.ranked, start);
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
            compare: (relation, value, bindings) =>
              relation === "eq"
                ? test(bindings)
                : operand.form!.compare(relation, value, bindings),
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
): { condition: string; guard?: string }[] | undefined {
  const { table, from } = source;
  const { sql, column, type } = table.operand(field);
  if (sql !== column) return undefined;
  const condition = members.isOther(sql);
  const isOther = members.isOther("ordery_value");
  // A guard asks the column's index which values it holds. With no index that reads the table,
  // where a filter on other fields might have read little.
  const mayGuard =
    leadsIndex(table, field) || !readsOtherFields(source.where, field);
  if (table.dialect.keyset.seeksOnOr) {
    // A NOT IN gives ranges, but not on a native ENUM.
    const guard = `(SELECT MAX(${isOther}) FROM (SELECT ${sql} AS ordery_value${from} GROUP BY ${sql}) AS ordery_held) = 1`;
    return [mayGuard && type === "enum" ? { condition, guard } : { condition }];
  }
  if (type !== "enum") {
    const sorted = members.ranked
      .map(([, code]) => Number(code))
      .sort((a, b) => a - b);
    const gaps = sorted.map(
      (code, at) =>
        (at > 0 ? `${sql} > ${sorted[at - 1]} AND ` : "") + `${sql} < ${code}`,
    );
    return [...gaps, `${sql} > ${sorted[sorted.length - 1]}`].map((gap) => ({
      condition: gap,
    }));
  }
  // Only the column's type knows the gaps between texts.
  if (!mayGuard) return undefined;
  const next = (condition: string) =>
    `(SELECT ${sql}${from} WHERE ${sql} ${condition} ORDER BY ${sql} LIMIT 1)`;
  const held =
    `WITH RECURSIVE ordery_held (ordery_value) AS (SELECT ${next("IS NOT NULL")} UNION ALL ` +
    `SELECT ${next("> ordery_value")} FROM ordery_held WHERE ordery_value IS NOT NULL)`;
  const guard = `EXISTS (${held} SELECT 1 FROM ordery_held WHERE ${isOther})`;
  return [{ condition, guard }];
}
