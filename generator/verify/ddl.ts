import { createHash } from "node:crypto";
import type { SqlEngine } from "../../templates/db/sql/engines.js";
import type { DbColumn } from "../database/catalogue.js";
import { quoteIdentifier } from "../database/rows/names.js";

/** MySQL indexes only the start of these. */
const UNBOUNDED = /text$|blob$/;

/** `table` is the table's name, after its schema if it has one. */
export function createIndex(
  engine: SqlEngine,
  table: readonly string[],
  columns: readonly DbColumn[],
  unique = false,
): string {
  const quote = (name: string) => quoteIdentifier(engine, name);
  const words = [table.at(-1)!, ...columns.map(({ name }) => name)];
  const stem = words
    .join("_")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "_");
  const name = `${stem.slice(0, 54)}_${createHash("sha256")
    .update(JSON.stringify([words, unique]))
    .digest("hex")
    .slice(0, 6)}`;
  const terms = columns.map(
    ({ name, type }) =>
      quote(name) +
      (engine === "mysql" && UNBOUNDED.test(type.name) ? "(255)" : ""),
  );
  const path = engine === "sqlite" ? table.slice(-1) : table;
  return `CREATE ${unique ? "UNIQUE " : ""}INDEX ${quote(name)} ON ${path.map(quote).join(".")} (${terms.join(", ")})`;
}
