// Kysely's ParseJSONResultsPlugin parses every text that looks like JSON, such as the title
// "[2024]". A builder does not show its plugins, so text is always selected behind a mark.

import type { Dialect } from "../db/sql/dialect.js";
import type { FieldSpecs } from "../query/spec.js";
import type { ResourceTypes } from "../query/types.js";
import type { Backends, Engine } from "./adapter-types.js";

const TEXT_MARK = "~ordery~";

const WITH_MARK: Record<Engine, (sql: string) => string> = {
  postgres: (sql) => `'${TEXT_MARK}' || (${sql})`,
  mysql: (sql) => `CONCAT('${TEXT_MARK}', ${sql})`,
  // Any column may hold any type there, and a number must stay one.
  sqlite: (sql) =>
    `CASE typeof(${sql}) WHEN 'text' THEN '${TEXT_MARK}' || (${sql}) ELSE ${sql} END`,
};

/** The same back ends, with the mark before each selected text that could look like JSON. */
export function markingText<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
>(backends: Backends<Types, Hidden>): Backends<Types, Hidden> {
  const marking = { ...backends };
  for (const engine of Object.keys(WITH_MARK) as Engine[]) {
    const backend = backends[engine];
    if (!backend) continue;
    const parts = backend["~sql"];
    const dialect = markingDialect(parts.dialect, engine);
    marking[engine] = { ...backend, "~sql": { ...parts, dialect } };
  }
  return marking;
}

function markingDialect(dialect: Dialect, engine: Engine): Dialect {
  const mark = (sql: string, type: string) =>
    /^(string|enum|json)$/.test(type) ||
    (type === "plain" && engine === "sqlite")
      ? WITH_MARK[engine](sql)
      : sql;
  return {
    ...dialect,
    show: (sql, type) => mark(dialect.show(sql, type), type),
    showExactly: (sql, type) =>
      mark(dialect.showExactly?.(sql, type) ?? dialect.show(sql, type), type),
  };
}

/** Copies of the rows, without the marks. What is no array of rows is left for the page to refuse. */
export function withoutMarks(rows: readonly unknown[]): readonly unknown[] {
  const given: unknown = rows;
  if (!Array.isArray(given) || Array.isArray(rows[0])) return rows;
  return rows.map((row) => {
    const copy: Record<string, unknown> = { ...(row as object) };
    for (const [name, value] of Object.entries(copy)) {
      if (typeof value === "string" && value.startsWith(TEXT_MARK))
        if (name.startsWith("ordery"))
          copy[name] = value.slice(TEXT_MARK.length);
    }
    return copy;
  });
}
