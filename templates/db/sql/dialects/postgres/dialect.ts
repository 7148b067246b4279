import { toInstant } from "../../../../query/dates.js";
import type { Value } from "../../../../query/values.js";
import { spellPattern } from "../../../pattern.js";
import { foldedRegex } from "../../../search/accents.js";
import { isDerived, type Dialect, type SqlOperand } from "../../dialect.js";
import { quoteName } from "../../names.js";
import { rejectionIn, postgresColumns } from "./columns.js";
import { bindInstant, bindNumber, isAmong } from "./values.js";

const NAME = "PostgreSQL";

/**
 * A test that a GIN index can serve tries each value on each row when there is no index. Beyond
 * this many, each of the row's items is looked up in a hashed list instead.
 */
const MAX_INDEXED_ALTERNATIVES = { jsonb: 32, texts: 256 };

export const postgresDialect: Dialect = {
  engine: "postgres",
  name: NAME,
  numbered: true,
  isNotTrue: "IS NOT TRUE",
  placesNulls: true,
  indexesNulls: true,
  keyset: { seeksOnRowComparison: true, hasBooleans: true },
  columns: postgresColumns,
  rejectionIn,
  showsBeforeSorting: true,
  quote,

  scalarAt: (column, path) =>
    `(${descend(column, path.slice(0, -1))} ->> ${step(path[path.length - 1]!)})`,

  fromJson(sql, type) {
    switch (type) {
      case "integer":
      case "number":
        return `${sql}::numeric`;
      case "boolean":
        return `${sql}::boolean`;
      case "uuid":
        return `${sql}::uuid`;
      case "date-time":
        // With no offset it is UTC, not the session's zone.
        return `(${sql} || CASE WHEN substr(${sql}, 17) ~ '[Zz+-]' THEN '' ELSE 'Z' END)::timestamptz`;
      case "string":
      case "enum":
      case "date":
        return sql;
    }
  },

  // Nothing to a text or varchar column and its indexes. A uuid or an enum would reject other text.
  fromColumn: (column, type) =>
    type === "string" ? `${column}::text` : column,
  enumAsText: (column) => `${column}::text`,

  common({ sql, type }) {
    if (type === "date-time") return `extract(epoch FROM ${sql})`;
    if (type === "date") return `${sql}::date`;
    if (type === "number") return `${sql}::text::numeric`;
    return type === "uuid" || type === "enum" ? `${sql}::text` : sql;
  },

  arrayAt: (column, { path, storage }) =>
    storage === "array" && path.length === 0
      ? column
      : `NULLIF(${descend(`${column}::jsonb`, path)}, 'null')`,

  itemsOf: (array) => ({
    from: `jsonb_array_elements_text(to_jsonb(${array})) AS ordery_items (ordery_item)`,
    item: "ordery_item",
  }),

  contains({ column, place, type }, values, all, bindings) {
    // These have more than one spelling.
    if (type === "date-time" || type === "uuid") return undefined;
    const native = place.storage === "array" && place.path.length === 0;
    const asTexts = native && (type === "string" || type === "enum");
    const most = MAX_INDEXED_ALTERNATIVES[asTexts ? "texts" : "jsonb"];
    if (!all && values.length > most) return undefined;
    if (asTexts) {
      const items = values.map((value) => bindings.add(String(value)));
      return `${column}::text[] ${all ? "@>" : "&&"} ARRAY[${items.join(", ")}]::text[]`;
    }
    const array = native
      ? `to_jsonb(${column})`
      : descend(`${column}::jsonb`, place.path);
    // As text first, or a driver would encode the JSON a second time.
    const json = (items: readonly Value[]) =>
      bindings.add(`[${items.map(toJsonText).join()}]`) + "::text::jsonb";
    const hasAny = (items: readonly Value[]) =>
      `${array} @> ANY (ARRAY[${items.map((item) => json([item])).join(", ")}])`;
    if (native || type !== "integer")
      return all ? `${array} @> ${json(values)}` : hasAny(values);
    // JSON may hold an integer as decimal text, as a record does beyond 2^53.
    const spellings = values.map((value) => [value, String(value)]);
    return all ? spellings.map(hasAny).join(" AND ") : hasAny(spellings.flat());
  },

  bind(value, operand, bindings) {
    switch (operand.type) {
      case "integer":
      case "number":
        return bindNumber(value, operand, bindings);
      case "date-time":
        return bindInstant(toInstant(value as string), operand, bindings);
      case "boolean":
        return bindings.add(value as boolean);
      case "string":
      case "enum":
      case "date":
      case "uuid": {
        // No row has a NUL, but a forged cursor may.
        const end = (value as string).indexOf("\0");
        return bindings.add(
          end < 0 ? (value as string) : (value as string).slice(0, end),
        );
      }
    }
  },

  isAmong,

  // A column's own collation may be case-blind, which LIKE obeys or rejects.
  match: (operand, pattern, caseless, bindings) =>
    `${exactText(operand)} COLLATE "default" ${caseless ? "ILIKE" : "LIKE"} ` +
    bindings.add(spellPattern(pattern, "%", "_", escapeLike)),

  containsFolded: (operand, word, bindings) =>
    `${exactText(operand)} COLLATE "default" ~ ${bindings.add(foldedRegex(word))}`,

  show(sql, type) {
    if (type === "boolean" || type === "plain") return sql;
    if (type === "json") return `to_json(${sql})::text`;
    // JSON's form is ISO 8601, whatever the session's DateStyle.
    if (type === "date" || type === "date-time")
      return `to_json(${sql}) #>> '{}'`;
    return sql.endsWith("::text") ? sql : `${sql}::text`;
  },

  createIndex: (name, table) =>
    `CREATE INDEX IF NOT EXISTS ${quote(name)} ON ${table.map(quote).join(".")}`,

  indexTerm({ column, place, sql, type, form }) {
    if (form) {
      const term = form.indexed ?? form.sorted;
      return term === column ? column : `(${term})`;
    }
    if (!isDerived(place, type)) return column;
    // Parsing a date-time is not immutable.
    return type === "date-time" ? undefined : `(${sql})`;
  },
};

/** On citext, LIKE would ignore letter case. */
function exactText({ sql, place }: SqlOperand): string {
  return place.storage === "citext" ? `${sql}::text` : sql;
}

function quote(name: string): string {
  return quoteName(NAME, name, '"');
}

function step(name: string | number): string {
  if (typeof name === "number") return String(name);
  if (name.includes("\0")) quote(name);
  return postgresColumns.literal(name);
}

function descend(json: string, path: readonly (string | number)[]): string {
  return [json, ...path.map(step)].join(" -> ");
}

function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}

function toJsonText(value: Value): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
