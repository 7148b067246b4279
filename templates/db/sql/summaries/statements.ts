// The statements for a facet and for a statistic.

import type { Predicate } from "../../predicate.js";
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
import type { MarkedBindings } from "../marked-bindings.js";
import { writeSum } from "../relations/aggregates.js";
import type { LinkedTable } from "../relations/linked-table.js";
import type { Table } from "../table.js";
import { both, whereClause, writeWhere } from "../where.js";

/** What one statement is written with. */
export interface Writing {
  readonly table: Table;
  /** ` FROM` and the listed records, under the table's qualifier. */
  readonly from: string;
  readonly bindings: MarkedBindings;
  /** Joins the to-one relations that the field lies across. */
  readonly joinFor: (summarized: Summarized) => string;
}

/** A statement, and the names of its columns. Those are plain words, which no ORM renames. */
export interface Select {
  readonly text: string;
  readonly aliases: readonly string[];
}

export const [VALUE, COUNT, KEPT, SUM, MIN, MAX] = [
  "orderyvalue",
  "orderycount",
  "orderykept",
  "orderysum",
  "orderymin",
  "orderymax",
];

function select(outputs: Record<string, string>, clauses: string): Select {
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
  { table, from, bindings }: Writing,
  where: Predicate,
): Select {
  return select(
    { [COUNT]: "COUNT(*)" },
    from + whereClause(writeWhere(table, where, bindings)),
  );
}

export function writeFacet(writing: Writing, facet: PreparedFacet): Select {
  const { table, bindings } = writing;
  const { operand, clauses, record } = facet.valueless
    ? manyValues(writing, facet)
    : oneValue(writing, facet);
  const field = scalarOf(facet.field);
  const kept = writeWhere(
    table.withOperand(operand),
    isKept(facet, field),
    bindings,
  );
  // Grouped by names, since to an engine two uses of one bound value are not the same expression.
  const values = select(
    {
      orderykey: operand.sorted,
      [VALUE]: shown(table.dialect, operand),
      [KEPT]: `CASE WHEN ${kept} THEN 1 ELSE 0 END`,
      ...(record && { orderyrecord: record }),
    },
    clauses,
  );
  const of = (name: string) => "ordery_values." + name;
  const count = record ? `COUNT(DISTINCT ${of("orderyrecord")})` : "COUNT(*)";
  // One value may have several spellings. A boolean has one, and PostgreSQL has no MIN for it.
  const isBoolean = operand.type === "boolean" && !operand.form;
  return select(
    {
      [VALUE]:
        isBoolean || field.type === "boolean" ? of(VALUE) : `MIN(${of(VALUE)})`,
      [COUNT]: count,
      [KEPT]: `MAX(${of(KEPT)})`,
    },
    ` FROM (${values.text}) AS ordery_values GROUP BY ${of("orderykey")}${field.type === "boolean" ? ", " + of(VALUE) : ""}` +
      ` ORDER BY MAX(${of(KEPT)}) DESC, ${count} DESC, ${of("orderykey")} LIMIT ${mostGroups(facet)}`,
  );
}

/** A row for each value. `record` tells apart the records that the rows belong to. */
interface Values {
  readonly operand: SqlOperand;
  readonly clauses: string;
  readonly record?: string;
}

function oneValue(
  { table, from, bindings, joinFor }: Writing,
  summarized: Summarized,
  onlyHeld = false,
): Values {
  const joins = joinFor(summarized);
  const operand = table.operand(summarized.field);
  const where = writeWhere(table, summarized.where, bindings);
  return {
    operand,
    clauses:
      from +
      joins +
      whereClause(onlyHeld ? both(where, operand.sql + " IS NOT NULL") : where),
  };
}

function manyValues(
  { table, from, bindings }: Writing,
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
    operand,
    clauses:
      clauses +
      whereClause(conditions.reduce(both, operand.sql + " IS NOT NULL")),
    record: table.qualifier + ".ordery_record",
  };
}

/** Whether `MIN` and `MAX` give the ends as a record has them. Otherwise each takes `writeEnd`. */
export function hasPlainEnds(
  { table }: Writing,
  { field }: Summarized,
): boolean {
  return !table.operand(field).form;
}

export function writeStatistic(
  writing: Writing,
  statistic: PreparedStatistic,
): Select {
  const { table } = writing;
  const { operand, clauses } = oneValue(writing, statistic);
  const end = (name: string) =>
    table.dialect.show(`${name}(${operand.sql})`, operand.type);
  return select(
    {
      [COUNT]: `COUNT(${operand.sql})`,
      ...(statistic.isSummed && { [SUM]: writeSum(table, statistic.field) }),
      ...(hasPlainEnds(writing, statistic) && {
        [MIN]: end("MIN"),
        [MAX]: end("MAX"),
      }),
    },
    clauses,
  );
}

export function writeEnd(
  writing: Writing,
  statistic: PreparedStatistic,
  direction: "ASC" | "DESC",
): Select {
  const { operand, clauses } = oneValue(writing, statistic, true);
  return select(
    { [VALUE]: shown(writing.table.dialect, operand) },
    `${clauses} ORDER BY ${operand.sorted} ${direction} LIMIT 1`,
  );
}
