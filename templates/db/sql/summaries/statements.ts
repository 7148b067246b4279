// The statements for a facet and for a statistic.

import { holdsDigits } from "../../../query/scalars.js";
import type { Predicate } from "../../predicate.js";
import { sourceOf } from "../../relations/source.js";
import { placeOf } from "../../storage.js";
import {
  isKept,
  scalarOf,
  type PreparedFacet,
  type PreparedStatistic,
  type Summarized,
} from "../../summaries/prepare.js";
import { mostGroups } from "../../summaries/results.js";
import { eachItem } from "../columns/operand.js";
import type { Dialect, SqlOperand } from "../dialect.js";
import { relationDialect } from "../relations/dialects.js";
import type { LinkedTable } from "../relations/linked-table.js";
import type { Table } from "../table.js";
import { both, whereClause, writeWhere } from "../where.js";
import type { SummarySelect, SummaryWriting } from "./types.js";

export const VALUE = "orderyvalue";
export const COUNT = "orderycount";
export const KEPT = "orderykept";
export const SUM = "orderysum";
export const MIN = "orderymin";
export const MAX = "orderymax";

function select(
  outputs: Record<string, string>,
  clauses: string,
): SummarySelect {
  const list = Object.entries(outputs).map(
    ([name, sql]) => `${sql} AS ${name}`,
  );
  return {
    text: `SELECT ${list.join(", ")}${clauses}`,
    aliases: Object.keys(outputs),
  };
}

function shown(dialect: Dialect, { form, sql, type }: SqlOperand): string {
  return form?.shown ?? dialect.show(sql, type);
}

export function writeValueless(
  { table, from, bindings }: SummaryWriting,
  where: Predicate,
): SummarySelect {
  return select(
    { [COUNT]: "COUNT(*)" },
    from + whereClause(writeWhere(table, where, bindings)),
  );
}

export function writeFacet(
  writing: SummaryWriting,
  facet: PreparedFacet,
): SummarySelect {
  const { table, bindings } = writing;
  const { rows, operand, clauses, record } = facet.valueless
    ? manyValues(writing, facet)
    : oneValue(writing, facet);
  const field = scalarOf(facet.field);
  const kept = writeWhere(
    rows.withOperands(() => operand),
    isKept(facet, field),
    bindings,
  );
  // Few values in many rows: counting them first spares each row the other expressions.
  const countsFirst = !record && hasFewValues(operand);
  // Grouped by names, since to an engine two uses of one bound value are not the same expression.
  const values = select(
    {
      orderykey: operand.sorted,
      [VALUE]: shown(table.dialect, operand),
      [KEPT]: `CASE WHEN ${kept} THEN 1 ELSE 0 END`,
      ...(record && { orderyrecord: record }),
      ...(countsFirst && { [COUNT]: "COUNT(*)" }),
    },
    countsFirst ? `${clauses} GROUP BY ${operand.column}` : clauses,
  );
  const of = (name: string) => "ordery_values." + name;
  const rowCount = countsFirst ? `SUM(${of(COUNT)})` : "COUNT(*)";
  const count = record ? `COUNT(DISTINCT ${of("orderyrecord")})` : rowCount;
  // One value may have several spellings. PostgreSQL has no MIN of booleans.
  const spelt =
    field.type === "boolean"
      ? table.dialect.columns.asText(of(VALUE))
      : of(VALUE);
  return select(
    {
      [VALUE]: `MIN(${spelt})`,
      [COUNT]: count,
      [KEPT]: `MAX(${of(KEPT)})`,
    },
    ` FROM (${values.text}) AS ordery_values GROUP BY ${of("orderykey")}` +
      ` ORDER BY MAX(${of(KEPT)}) DESC, ${count} DESC, ${of("orderykey")} LIMIT ${mostGroups(facet)}`,
  );
}

/** An enum or a boolean, in a column of the row's own. */
function hasFewValues({ field, place }: SqlOperand): boolean {
  return (
    (field.type === "enum" || field.type === "boolean") &&
    !sourceOf(field) &&
    place.path.length === 0
  );
}

/** A row for each value. `record` tells apart the records that the rows belong to. */
interface Values {
  /** The table that holds the field. */
  readonly rows: Table;
  readonly operand: SqlOperand;
  readonly clauses: string;
  readonly record?: string;
}

function oneValue(
  { table, from, bindings }: SummaryWriting,
  summarized: Summarized,
  onlyHeld = false,
): Values {
  const { field } = summarized;
  const joins = field.through ? (table as LinkedTable).joinFor(field) : "";
  const operand = table.operand(field);
  const where = writeWhere(table, summarized.where, bindings);
  return {
    rows: table,
    operand,
    clauses:
      from +
      joins +
      whereClause(onlyHeld ? both(where, operand.sql + " IS NOT NULL") : where),
  };
}

function manyValues(
  { table, from, bindings }: SummaryWriting,
  { where, hops, field }: PreparedFacet,
): Values {
  const link = hops[0]?.link;
  const places =
    link?.kind === "items"
      ? [link.place]
      : (link?.from ?? [field]).map((one) => placeOf(table.storage, one));
  const columns = new Set(
    places.map(({ column }) => table.column(column.name)),
  );
  // Numbered, since a resource may have no key, or one of several columns.
  let clauses = ` FROM (SELECT ROW_NUMBER() OVER () AS ordery_record, ${[...columns].join(", ")}${from}${whereClause(writeWhere(table, where, bindings))}) AS ${table.qualifier}`;
  let rows = table;
  const conditions: string[] = [];
  for (const hop of hops) {
    const joined = (rows as LinkedTable).join(hop);
    rows = joined.rows;
    clauses += ", " + joined.from;
    conditions.push(joined.where);
  }
  let operand = rows.operand(field);
  if (field.type === "array") {
    const items = eachItem(table.dialect, operand, true);
    clauses += ", " + items.from;
    operand = items.item;
  }
  return {
    rows,
    operand,
    clauses:
      clauses +
      whereClause(conditions.reduce(both, operand.sql + " IS NOT NULL")),
    record: table.qualifier + ".ordery_record",
  };
}

export function writeStatistic(
  writing: SummaryWriting,
  statistic: PreparedStatistic,
): SummarySelect {
  const { dialect } = writing.table;
  const { operand, clauses } = oneValue(writing, statistic, true);
  const { sql, sorted, type, form } = operand;
  // A form's order is not that of its values, so its ends are the first rows in that order.
  const end = (name: string, direction: string) =>
    form
      ? `(SELECT ${form.shown}${clauses} ORDER BY ${sorted} ${direction} LIMIT 1)`
      : dialect.show(`${name}(${sql})`, type);
  return select(
    {
      [COUNT]: "COUNT(*)",
      [MIN]: end("MIN", "ASC"),
      [MAX]: end("MAX", "DESC"),
      ...(statistic.isSummed && { [SUM]: writeSum(dialect, operand, clauses) }),
    },
    clauses,
  );
}

function writeSum(
  dialect: Dialect,
  { field, held, sql, type }: SqlOperand,
  clauses: string,
): string {
  const traits = relationDialect(dialect);
  if (holdsDigits(field))
    return dialect.show(traits.decimalTotal(held, clauses, false), "string");
  const sum = type === "integer" ? `SUM(${sql})` : traits.sumOfNumbers(sql);
  return dialect.show(`COALESCE(${sum}, 0)`, type);
}
