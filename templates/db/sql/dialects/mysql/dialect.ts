// Only SQL that MySQL 8 and MariaDB share. It holds no backslash, whose meaning depends on
// sql_mode, and no `?` but placeholders, since a client may substitute for every one.

import { toInstant } from "../../../../query/dates.js";
import type { ScalarType } from "../../../../query/spec.js";
import { spellPattern } from "../../../pattern.js";
import { foldedRegex } from "../../../search/accents.js";
import type { FieldLocation } from "../../../storage.js";
import { TEXT_FOR_BOOLEAN } from "../../columns/form.js";
import { isDerived, type Dialect } from "../../dialect.js";
import { beyondCharset, bindText } from "./charsets.js";
import { hexLiteral, mysqlColumns } from "./columns.js";
import { bindNumber, compare, isAmong, showNumber } from "./numbers.js";
import { deservesSecondTry, withSettings } from "./settings.js";
import { jsonPath, quoteName, quoteText, refuseName } from "../../names.js";

const NAME = "MySQL";

export const mysqlDialect: Dialect = {
  engine: "mysql",
  name: NAME,
  numbered: false,
  isNotTrue: "IS NOT TRUE",
  placesNulls: false,
  indexesNulls: false,
  keyset: { seeksOnOr: true, needsSecondRange: true, tiesOnBareColumn: true },
  columns: mysqlColumns,
  quote,

  scalarAt: (column, path) =>
    underAnySpelling(
      "JSON_VALUE",
      column,
      path,
      unquote(extract(column, path)),
    ),

  fromJson(sql, type) {
    switch (type) {
      case "integer":
        return `CAST(${sql} AS DECIMAL(65, 0))`;
      case "number":
        return `CAST(${sql} AS DOUBLE)`;
      case "boolean":
        return `(${sql} IN ('true', '1'))`;
      case "date":
        return `CAST(${sql} AS DATE)`;
      case "date-time":
        return parseInstant(sql);
      case "uuid":
        return `LOWER(${sql})`;
      case "string":
      case "enum":
        // Bytes of UTF-8 order by code point, and unlike utf8mb4_bin mind trailing spaces.
        return `CAST(${sql} AS BINARY)`;
    }
  },

  fromColumn: (column) => column,
  // Unlike a CAST, it keeps the column's collation.
  enumAsText: (column) => `CONCAT(${column})`,

  arrayAt(column, { path, storage }) {
    // No member of a SET has a comma.
    if (storage === "set")
      return `IF(${column} = '', '[]', CONCAT('[', REPLACE(JSON_QUOTE(CONVERT(${column} USING utf8mb4)), ',', '","'), ']'))`;
    const json =
      path.length > 0
        ? underAnySpelling("JSON_QUERY", column, path, extract(column, path))
        : column;
    return `IF(JSON_TYPE(${json}) = 'ARRAY', ${json}, NULL)`;
  },

  itemsOf: (array) => ({
    from: `JSON_TABLE(${array}, '$[*]' COLUMNS (ordery_item JSON PATH '$')) AS ordery_items`,
    item: unquote("ordery_item"),
  }),

  bind(value, operand, bindings) {
    switch (operand.type) {
      case "integer":
      case "number":
        return bindNumber(value, operand, bindings);
      case "boolean":
        return bindings.add(Number(value));
      case "date-time": {
        const utc = toInstant(value as string).slice(0, -1);
        return `CAST(${bindings.add(utc.replace("T", " "))} AS DATETIME(6))`;
      }
      case "string":
      case "enum":
        return bindText(value as string, operand, bindings);
      case "date":
      case "uuid":
        return bindings.add(value as string);
    }
  },

  compare: (operand, relation, value, bindings) =>
    compare(operand, relation, value, bindings) ??
    beyondCharset(operand, relation, value, bindings),
  isAmong,

  match({ sql }, pattern, caseless, bindings) {
    const exact = (text: string) =>
      (caseless ? `LOWER(${asUtf8(text)})` : asUtf8(text)) +
      " COLLATE utf8mb4_bin";
    const like = bindings.add(spellPattern(pattern, "%", "_", escapeLike));
    return `${exact(sql)} LIKE ${exact(like)} ESCAPE '!'`;
  },

  containsFolded: ({ sql }, word, bindings) =>
    [sql, bindings.add(foldedRegex(word))]
      .map((text) => `${asUtf8(text)} COLLATE utf8mb4_bin`)
      .join(" REGEXP "),

  show,
  showExactly: (sql, type) =>
    type === "number" ? showNumber(sql) : show(sql, type),

  withSettings,
  deservesSecondTry,

  createIndex: (name, table) =>
    `CREATE INDEX ${quote(name)} ON ${table.map(quote).join(".")}`,

  // MariaDB has no index on an expression.
  indexTerm: ({ column, place, type }) =>
    isDerived(place, type) ? undefined : column,
};

function quote(name: string): string {
  const quoted = quoteName(NAME, name, "`");
  if (name.includes("?"))
    refuseName(NAME, name, "its clients take a ? for a placeholder");
  if (name.includes("*/")) refuseName(NAME, name, "it would end a comment");
  if (name.length > 64 || /[\ud800-\udfff]| $/.test(name)) {
    refuseName(
      NAME,
      name,
      "a name has at most 64 characters, none beyond U+FFFF, and no space at its end",
    );
  }
  return quoted;
}

function show(sql: string, type: ScalarType | "json" | "plain"): string {
  if (type === "plain") return sql;
  if (type !== "boolean") return `CAST(${sql} AS CHAR)`;
  // A BIT would come as bytes, and any word as 0.
  return `IF(CHARSET(${sql}) = 'binary' OR CONCAT(${sql}) IN ('0', '1') OR ${sql} IS NULL, ${sql} + 0, ${TEXT_FOR_BOOLEAN})`;
}

function extract(column: string, path: FieldLocation["path"]): string {
  const text = jsonPath(path);
  const literal = /[\\?]/.test(text) ? hexLiteral(text) : quoteText(text);
  return `JSON_EXTRACT(${column}, ${literal})`;
}

/**
 * MariaDB keeps JSON as it was written, and its JSON_EXTRACT misses a key that was written with
 * escapes or starts with a minus. Its `lookUp` finds those. MySQL skips the comment.
 */
function underAnySpelling(
  lookUp: "JSON_VALUE" | "JSON_QUERY",
  column: string,
  path: FieldLocation["path"],
  usual: string,
): string {
  if (path.every((step) => /^\w[\w .:-]*$/.test(String(step)))) return usual;
  const escaped = jsonPath(path).replace(/-/g, "\\u002d");
  return `COALESCE(/*M! ${lookUp}(${column}, ${hexLiteral(escaped)}), */ ${usual})`;
}

function unquote(json: string): string {
  return `IF(JSON_TYPE(${json}) = 'NULL', NULL, JSON_UNQUOTE(${json}))`;
}

function parseInstant(text: string): string {
  const local = `REGEXP_REPLACE(UPPER(${text}), '(Z|[+-]..:..)$', '')`;
  const offset = `IF(${text} REGEXP '[+-]..:..$', RIGHT(${text}, 6), '0:0')`;
  return `(CAST(${local} AS DATETIME(6)) - INTERVAL ${offset} HOUR_MINUTE)`;
}

function asUtf8(text: string): string {
  return `CONVERT(${text} USING utf8mb4)`;
}

function escapeLike(text: string): string {
  return text.replace(/[!%_]/g, "!$&");
}
