// Names and texts in the statements that look at rows.

import { quoteName } from "../../../templates/db/sql/names.js";
import type { SqlEngine } from "../../../templates/db/sql/engines.js";
import { ENGINE_NAMES, type TableName } from "../catalogue.js";

export function quoteIdentifier(engine: SqlEngine, name: string): string {
  const mark = engine === "postgres" ? '"' : "`";
  return quoteName(ENGINE_NAMES[engine], name, mark);
}

export function quoteTable(
  engine: SqlEngine,
  { schema, name }: TableName,
): string {
  return [schema, name].map((part) => quoteIdentifier(engine, part)).join(".");
}

/** In hexadecimal, which means the same whatever a server makes of quotes and backslashes. */
export function quoteText(engine: SqlEngine, text: string): string {
  const hex = Buffer.from(text).toString("hex");
  switch (engine) {
    case "postgres":
      return `convert_from(decode('${hex}', 'hex'), 'UTF8')`;
    case "mysql":
      return `_utf8mb4 X'${hex}'`;
    case "sqlite":
      // A file may be in UTF-16, so bytes will not do. No setting changes a quoted text here.
      return `'${text.replaceAll("'", "''").replaceAll("\0", "' || char(0) || '")}'`;
  }
}
