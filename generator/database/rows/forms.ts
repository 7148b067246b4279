// SQL that is true of a value which has a form. The value is never NULL.

import type { SqlEngine } from "../../../templates/db/sql/engines.js";
import type { ValueForm } from "../fits/declarations.js";
import { quoteText } from "./names.js";

type Form = Exclude<ValueForm, "member">;

const DAY = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
const TIME = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]+){0,1}){0,1}";
const OFFSET = "([Zz]|[+-][0-9]{2}:[0-9]{2}){0,1}";
/** The year 5138 in seconds, and March 1973 in milliseconds. */
const EPOCH_DIVIDE = "100000000000";

export function hasForm(engine: SqlEngine, sql: string, form: Form): string {
  return engine === "sqlite"
    ? onSqlite(sql, form)
    : onServer(engine, sql, form);
}

export function isMember(
  engine: SqlEngine,
  sql: string,
  members: readonly (string | number)[],
): string {
  const literals = members.map((member) =>
    typeof member === "number" ? String(member) : quoteText(engine, member),
  );
  if (typeof members[0] === "number")
    return `${sql} IN (${literals.join(", ")})`;
  // A column's affinity would turn a member such as "10" into the number that it holds.
  const isText = engine === "sqlite" ? `typeof(${sql}) = 'text' AND ` : "";
  return `${isText}${asText(engine, sql)} IN (${literals.join(", ")})`;
}

/** In a form that compares letter for letter. */
function asText(engine: SqlEngine, sql: string): string {
  switch (engine) {
    case "postgres":
      return `${sql}::text COLLATE "C"`;
    case "mysql":
      return `CONVERT(${sql} USING utf8mb4) COLLATE utf8mb4_bin`;
    case "sqlite":
      return `${sql} COLLATE BINARY`;
  }
}

/** A cursor holds no part of a microsecond. */
const seconds = (sql: string) =>
  `${sql} > -${EPOCH_DIVIDE} AND ${sql} < ${EPOCH_DIVIDE} AND ${sql} = round(${sql}, 6)`;
/** What would be a few weeks of 1970 is this century in seconds. */
const milliseconds = (sql: string) =>
  `${sql} NOT BETWEEN 946684800 AND 4102444800 AND ${sql} < ${EPOCH_DIVIDE}000 AND ${sql} = round(${sql}, 3)`;

function onServer(
  engine: "postgres" | "mysql",
  sql: string,
  form: Form,
): string {
  const isPostgres = engine === "postgres";
  const matches = (pattern: string, text = sql) =>
    `${asText(engine, text)} ${isPostgres ? "~" : "REGEXP"} '^${pattern}$'`;
  // A date is returned with the spaces that pad a `character` column, which a cast would drop.
  const padded = `concat(${sql})`;
  const uuid = (digit: string) =>
    matches(`${digit}{8}(-${digit}{4}){3}-${digit}{12}`);
  switch (form) {
    case "text":
    case "scalar":
      return "TRUE";
    case "boolean":
      return `${sql} IN (0, 1)`;
    case "integer":
    case "whole number":
    case "digits":
      return matches("-{0,1}[0-9]+([.]0*){0,1}");
    case "double": {
      const asDouble = isPostgres
        ? `${sql}::float8::text::numeric`
        : `CAST(CONCAT(CAST(${sql} AS DOUBLE)) AS DECIMAL(65, 30))`;
      // A record has a large whole number as text.
      return `${sql} = floor(${sql}) OR ${sql} = ${asDouble}`;
    }
    case "number":
    case "decimal":
    case "decimal text":
      return matches("-{0,1}[0-9]+([.][0-9]+){0,1}");
    case "uuid":
      return uuid("[0-9a-f]");
    case "upper-case uuid":
      return uuid("[0-9A-F]");
    case "16 bytes":
      return `octet_length(${sql}) = 16`;
    case "date":
      return matches(DAY, padded);
    case "date-time":
      return matches(`${DAY}[Tt ]${TIME}${OFFSET}`, padded);
    case "time":
      return matches(TIME + OFFSET);
    case "seconds":
      return seconds(sql);
    case "milliseconds":
      return milliseconds(sql);
    case "json array":
      return isPostgres
        ? `jsonb_typeof(${sql}::jsonb) IN ('array', 'null')`
        : `IF(JSON_VALID(${sql}), JSON_TYPE(${sql}) IN ('ARRAY', 'NULL'), FALSE)`;
    case "json":
      return isPostgres ? "TRUE" : `JSON_VALID(${sql})`;
  }
}

function onSqlite(sql: string, form: Form): string {
  const text = `typeof(${sql}) = 'text'`;
  const number = `typeof(${sql}) IN ('integer', 'real')`;
  const whole = `typeof(${sql}) = 'integer' OR typeof(${sql}) = 'real' AND ${sql} = round(${sql}) AND abs(${sql}) < 1e15`;
  const digits = (signs: string) =>
    `${text} AND ${sql} GLOB '*[0-9]' AND ltrim(${sql}, '-') NOT GLOB '*[^0-9${signs}]*'`;
  const uuid = (others: string) =>
    `${text} AND ${sql} GLOB '????????-????-????-????-????????????' AND ${sql} NOT GLOB '*[^${others}-]*'`;
  switch (form) {
    case "text":
      return text;
    case "scalar":
      return `typeof(${sql}) <> 'blob'`;
    case "integer":
      return `${whole} OR ${digits("")}`;
    case "whole number":
      return whole;
    case "digits":
      return digits("");
    case "decimal text":
      return digits(".");
    case "number":
    case "double":
      return number;
    case "decimal":
      return `${number} OR ${digits(".")}`;
    case "boolean":
      return `typeof(${sql}) <> 'text' AND ${sql} IN (0, 1)`;
    case "uuid":
      return uuid("0-9a-f");
    case "upper-case uuid":
      return uuid("0-9A-F");
    case "16 bytes":
      return `typeof(${sql}) = 'blob' AND length(${sql}) = 16`;
    case "date":
      return `${text} AND ${sql} = date(${sql})`;
    case "date-time":
      return `${text} AND ${sql} GLOB '????-??-??[Tt ]??:??*' AND datetime(upper(${sql})) NOTNULL`;
    case "time":
      return `${text} AND ${sql} GLOB '??:??*' AND time(${sql}) NOTNULL`;
    case "seconds":
      return `${number} AND ${seconds(sql)}`;
    case "milliseconds":
      return `${number} AND ${milliseconds(sql)}`;
    case "json array":
      return `iif(${text} AND json_valid(${sql}), json_type(${sql}) IN ('array', 'null'), 0)`;
    case "json":
      return `${number} AND abs(${sql} + 0.0) < 1e15 OR ${text} AND json_valid(${sql})`;
  }
}
