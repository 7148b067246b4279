// An order by fields across to-one relations joins their tables, so that their indexes can serve it.

import type { Field } from "../../../query/contract.js";
import type { OrderTerm, PreparedQuery } from "../../prepared-query.js";
import { isEveryRow } from "../../relations/reach.js";
import { sourceOf } from "../../relations/source.js";
import type { Hop, SourcedField } from "../../relations/types.js";
import type { SqlOperand } from "../dialect.js";
import { relationDialect } from "./dialects.js";
import type { LinkedTable } from "./linked-table.js";
import { coversKey, matchesRow, writeHop } from "./rows-of.js";

/** Gives `table` the operands of the joined tables, and returns the joins. */
export function joinForOrder(
  table: LinkedTable,
  order: readonly OrderTerm[],
): string {
  const joined = new Map<string, LinkedTable>();
  let joins = "";

  /** Undefined where only a subquery gives the field. `isSure` says that `parent` has a row. */
  function reach(
    parent: LinkedTable,
    field: Field,
    isSure: boolean,
  ): SqlOperand | undefined {
    const source = sourceOf(field);
    if (!source) return parent.operand(field);
    // A count for a row that is not there would be 0, not nil.
    if (source.kind === "aggregate")
      return isSure ? parent.operand(field) : undefined;
    if (!isOneRow(source)) return parent.operand(field);
    const { link } = source;
    const isInner = isSure && link.required && isEveryRow(source.where);
    const path = parent.qualifier + link.pointer;
    let rows = joined.get(path);
    if (!rows) {
      joined.set(path, (rows = parent.open(link.target)));
      const on = writeHop(rows, source, matchesRow(parent, link));
      joins += `${isInner ? "" : " LEFT"} JOIN ${rows.aliased} ON ${on}`;
    }
    return reach(rows, source.field, isInner);
  }

  for (const { field } of order) {
    const operand = sourceOf(field) && reach(table, field, true);
    if (operand) table.provide(field as SourcedField, operand);
  }
  return joins;
}

/**
 * For an engine that `sortsWholeJoin`. By its first term alone, an index gives the page's values
 * of that term, however ties fall. Only the rows with those values are then left to sort.
 */
export function leadingValues(
  table: LinkedTable,
  { plan, order }: PreparedQuery,
): ((clauses: string) => string) | undefined {
  const { field, descending, nilFirst } = order[0]!;
  const { sorted, column } = table.operand(field);
  const isJoinedColumn = sorted === column && !column.startsWith("(");
  // An IN finds no nil.
  const isPastNil = nilFirst && (plan.cursor?.[0] ?? null) !== null;
  if (
    !relationDialect(table.dialect).sortsWholeJoin ||
    !isJoinedColumn ||
    (field.nullable && !isPastNil)
  )
    return undefined;
  const rows = (plan.offset ?? 0) + plan.limit + 1;
  return (clauses) =>
    `${column} IN (SELECT * FROM (SELECT ${column}${clauses} ORDER BY ${column}${descending ? " DESC" : ""} LIMIT ${rows}) AS ordery_leading)`;
}

/** Whether the schema vouches that a join repeats no record. */
function isOneRow({ link: { target, to, required, junction } }: Hop): boolean {
  return !junction && (coversKey(to, target) || required);
}
