// Facets and statistics over a builder's own rows, which stand in for the table in each statement.

import { MarkedBindings } from "../db/sql/marked-bindings.js";
import { tableName, type Sources } from "../db/sql/sources.js";
import type { SummaryRunner } from "../db/sql/summaries/types.js";
import type { Table } from "../db/sql/table.js";
import { EVERY_ROW } from "../db/sql/where.js";
import type { Clauses } from "./clauses.js";

/** No name or literal has this character. */
const OWN_ROWS = "\x01";
const ALIAS = "ordery_rows";

/** `named` is the table as the builder names it. */
export function summaryRunner(
  sources: Sources,
  named: Table,
  enumsAsText: boolean,
  run: (clauses: Clauses) => PromiseLike<readonly unknown[]>,
): SummaryRunner {
  const { storage, dialect } = named;
  const name = tableName(storage);
  return {
    start() {
      const bindings = new MarkedBindings("?");
      bindings.enumsAsText = enumsAsText;
      const table = sources.table(name, bindings);
      return {
        table,
        bindings,
        from: ` FROM ${OWN_ROWS} AS ${table.qualifier}`,
      };
    },

    run({ text, aliases }, bindings) {
      // Only the columns that are read: the database may refuse others to this user.
      const columns = Object.values(storage.spec.properties)
        .flatMap(({ column }) => column ?? [])
        .filter((column, at, all) => all.indexOf(column) === at)
        .filter((column) =>
          text.includes(`${dialect.quote(name)}.${dialect.quote(column)}`),
        );
      const renamed = columns.map(
        (column, at) => `ordery${at} AS ${dialect.quote(column)}`,
      );
      const own = `(SELECT ${[...renamed, "1 AS orderyone"].join(", ")} FROM ${OWN_ROWS} AS ordery_own)`;
      const [subquery, ...rest] = text
        .split(OWN_ROWS)
        .join(own)
        .split(OWN_ROWS)
        .map((piece) => bindings.split(piece));
      const selecting = (
        outputs: readonly (readonly [string, string])[],
      ): Clauses => ({
        outputs: outputs.map(([sql, alias]) => ({
          sql: bindings.split(sql),
          alias,
        })),
        alone: true,
        where: bindings.split(EVERY_ROW),
        orderBy: undefined,
        limit: undefined,
        offset: undefined,
      });
      return run({
        ...selecting(aliases.map((alias) => [`${ALIAS}.${alias}`, alias])),
        from: {
          subquery: subquery!,
          own: {
            clauses: selecting([
              ...columns.map(
                (column, at) => [named.column(column), `ordery${at}`] as const,
              ),
              ["1", "orderyone"],
            ]),
            rest,
          },
          alias: ALIAS,
        },
      });
    },
  };
}
