import { toInstant } from "../../../../query/dates.js";
import type { ScalarType } from "../../../../query/spec.js";
import type { Value } from "../../../../query/values.js";
import type { FieldLocation } from "../../../storage.js";
import type { Bindings } from "../../bindings.js";
import type { Dialect } from "../../dialect.js";
import { jsonPath, quoteName, quoteText } from "../../names.js";
import { showNumber, sqliteColumns } from "./columns.js";
import { containsFolded } from "./folded.js";
import { matchPattern } from "./patterns.js";

const NAME = "SQLite";

export const sqliteDialect: Dialect = {
  engine: "sqlite",
  name: NAME,
  numbered: false,
  isNotTrue: "IS NOT 1",
  placesNulls: true,
  indexesNulls: false,
  keyset: { mergesUnion: true, guardsByLimit: true },
  renamesTrueAndFalse: true,
  columns: sqliteColumns,
  quote,

  scalarAt: (column, path) => `json_extract(${column}, ${pathLiteral(path)})`,

  fromJson(sql, type) {
    if (type === "uuid") return `lower(${sql})`;
    // A record has an integer beyond 2^53 as decimal text, and may have been stored so.
    return type === "integer"
      ? `CAST(${sql} AS INTEGER)`
      : fromColumn(sql, type);
  },
  fromColumn,
  enumAsText: (column) => column,

  arrayAt(column, { path }) {
    const at = `${column}, ${pathLiteral(path)}`;
    return `CASE json_type(${at}) WHEN 'array' THEN json_extract(${at}) END`;
  },

  // Through a subquery, or a column named `value` or `key` would mean json_each's own.
  itemsOf: (array, isJoined) => ({
    from: isJoined
      ? `json_each(${array}) AS ordery_items`
      : `(SELECT ${array} AS ordery_array), json_each(ordery_array) AS ordery_items`,
    item: "ordery_items.value",
  }),

  bind(value, { type }, bindings) {
    switch (type) {
      case "integer":
      case "number":
        return bindNumber(value, bindings);
      case "boolean":
        return bindings.add(Number(value));
      case "date-time":
        return bindings.add(toInstant(value as string));
      case "string":
      case "enum":
      case "date":
      case "uuid":
        return bindings.add(value as string);
    }
  },

  match: ({ sql }, pattern, caseless, bindings) =>
    matchPattern(sql, pattern, caseless, bindings),

  containsFolded,

  // Drivers round a large integer.
  show: (sql, type) =>
    type === "integer"
      ? `CAST(${sql} AS TEXT)`
      : type === "number"
        ? showNumber(sql)
        : sql,

  // The schema goes with the index, not with the table.
  createIndex: (name, table) =>
    `CREATE INDEX IF NOT EXISTS ${[...table.slice(0, -1), name].map(quote).join(".")} ON ${quote(table[table.length - 1]!)}`,

  indexTerm: ({ sql, form }) => form?.indexed ?? form?.sorted ?? sql,
};

/** In double quotes, a column that the table lacks would be taken for a string. */
function quote(name: string): string {
  return quoteName(NAME, name, "`");
}

function pathLiteral(path: FieldLocation["path"]): string {
  // A key ends at any quote, even after a backslash, in all but recent versions.
  return quoteText(
    jsonPath(path).replace(/\\./g, (pair) =>
      pair === '\\"' ? "\\u0022" : pair,
    ),
  );
}

/** A date-time becomes what `toInstant` gives. SQLite's own functions stop at the millisecond. */
function fromColumn(sql: string, type: ScalarType): string {
  if (type !== "date-time") return sql;
  const whole = `upper(substr(${sql}, 1, 19) || ltrim(substr(${sql}, 20), '.0123456789'))`;
  const fraction = `substr(printf('%.6fZ', '0' || substr(${sql}, 20, 7)), 2)`;
  return `(strftime('%Y-%m-%dT%H:%M:%S', ${whole}) || ${fraction})`;
}

/** Drivers differ on a bigint, so it goes as text. */
function bindNumber(value: Value, bindings: Bindings): string {
  if (typeof value === "number") return bindings.add(value);
  const text = String(value);
  return !text.includes(".") && BigInt.asIntN(64, BigInt(text)) === BigInt(text)
    ? `CAST(${bindings.add(text)} AS INTEGER)`
    : bindings.add(Number(text));
}
