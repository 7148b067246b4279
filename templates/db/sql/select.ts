// Whole statements.

import type { PreparedQuery } from "../prepared-query.js";
import type { Bindings } from "./bindings.js";
import { hasIndexFor } from "./indexes.js";
import { writeOrder, writeUnionOrder } from "./order-by.js";
import { writeAfter } from "./keyset/ranges.js";
import { roomForFilter } from "./room.js";
import type { RowSource } from "./sources.js";
import { splitIntoSeekParts } from "./keyset/seek-parts.js";
import { both, EVERY_ROW, whereClause, writeWhere } from "./where.js";

/** With `?`, each part of a union binds the filter's values anew. SQLite takes 32,766 in all. */
const MAX_REPEATED_VALUES = 20_000;

export function writeSelect(
  source: RowSource,
  request: PreparedQuery,
  bindings: Bindings,
): string {
  const { selection, joins = "" } = source;
  const { table } = selection;
  const { plan, order } = request;
  const filter = writeWhere(table, request.where, bindings);
  const union = writeUnion(source, request, filter, bindings);
  let where = union ? EVERY_ROW : filter;
  if (plan.cursor && (!union || union.overshoots))
    where = both(where, writeAfter(table, order, plan.cursor, bindings));
  if (source.shortcut)
    where = both(
      where,
      source.shortcut(source.from + joins + whereClause(where)),
    );

  const select = "SELECT " + selection.write(plan.fields, order);
  const orderBy = orderClause(union?.orderBy ?? writeOrder(table, order));
  const rows =
    (union ? ` FROM (${union.text}) AS ${table.qualifier}` : source.from) +
    joins +
    whereClause(where) +
    orderBy +
    // Checked whole numbers. MySQL takes no double there, which is how its drivers send a number.
    " LIMIT " +
    (plan.limit + 1) +
    (plan.offset ? " OFFSET " + plan.offset : "");
  if (union || joins || !table.dialect.showsBeforeSorting) return select + rows;
  // An index gives only the page's rows, so the subquery would save nothing, and it takes time to plan.
  if (!plan.offset && hasIndexFor(table.storage, order)) return select + rows;
  const columns = selection.writeColumns(plan.fields, order);
  return `${select} FROM (SELECT ${columns}${rows}) AS ${table.qualifier}${orderBy}`;
}

export function writeCount(
  { selection: { table }, from }: RowSource,
  request: PreparedQuery,
  bindings: Bindings,
): string {
  const filter = writeWhere(table, request.where, bindings);
  return `SELECT COUNT(*) AS ${table.dialect.quote("count")}${from}${whereClause(filter)}`;
}

function orderClause(terms: string): string {
  return terms && " ORDER BY " + terms;
}

interface SeekUnion {
  readonly text: string;
  /** Its order, where that names columns which the union adds. */
  readonly orderBy?: string;
  readonly overshoots: boolean;
}

/** A page's worth of rows from each part, if a union helps. */
function writeUnion(
  { selection, from }: RowSource,
  request: PreparedQuery,
  filter: string,
  bindings: Bindings,
): SeekUnion | undefined {
  const { table } = selection;
  const room = roomForFilter(selection, request, filter, bindings);
  const parts = splitIntoSeekParts(
    { table, from, where: request.where },
    request,
  );
  if (!parts || parts.length > room) return undefined;
  const { dialect } = table;
  const { plan, order } = request;
  const repeated = dialect.numbered ? [] : bindings.values.slice();
  const columns = selection.writeColumns(plan.fields, order);
  if (
    repeated.length * parts.length > MAX_REPEATED_VALUES ||
    (dialect.renamesTrueAndFalse && /`(true|false)`/i.test(columns))
  )
    return undefined;

  const { mergesUnion, guardsByLimit } = dialect.keyset;
  const selects = (list: string) =>
    parts.map((part, at) => {
      if (at > 0) bindings.values.push(...repeated);
      const guard = guardsByLimit ? undefined : part.guard;
      const own = both(guard ?? EVERY_ROW, part.write(bindings));
      return `SELECT ${list}${from} WHERE ${both(filter, own)}`;
    });
  const overshoots = parts.some((part) => part.overshoots);
  const most = (plan.offset ?? 0) + plan.limit + 1;
  if (mergesUnion && !parts.some((part) => part.isApart)) {
    const { added, orderBy } = writeUnionOrder(table, order);
    const union = selects(columns + added).join(" UNION ALL ");
    return {
      text: union + orderClause(orderBy) + ` LIMIT ${most}`,
      orderBy,
      overshoots,
    };
  }
  const limited = selects(columns).map((text, at) => {
    const { orderBy, guard } = parts[at]!;
    const limit =
      guard && guardsByLimit
        ? `CASE WHEN ${guard} THEN ${most} ELSE 0 END`
        : most;
    // A part of SQLite's union cannot stand in parentheses.
    return `${mergesUnion ? "SELECT * FROM " : ""}(${text}${orderClause(orderBy)} LIMIT ${limit})`;
  });
  return { text: limited.join(" UNION ALL "), overshoots };
}
