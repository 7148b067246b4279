import type { TableName } from "../catalogue.js";
import { FEW_ROWS, type Connection } from "../connection.js";
import { quoteIdentifier } from "../rows/names.js";

/**
 * The tables whose names occur in the view's definition, or in those of its views. EXPLAIN would
 * be exact, but after one libsql keeps its lock on the file, and writers would have to wait.
 */
const TABLES_BEHIND = `
  WITH RECURSIVE behind (name, type, sql) AS (
    SELECT name, type, sql FROM sqlite_schema WHERE type = 'view' AND name = ?
    UNION
    SELECT s.name, s.type, s.sql FROM behind b JOIN sqlite_schema s
      ON b.type = 'view' AND s.type IN ('table', 'view') AND instr(lower(b.sql), lower(s.name))
  )
  SELECT name FROM behind WHERE type = 'table'`;

export async function isCheap(
  connection: Connection,
  view: TableName,
): Promise<boolean> {
  const tables = await connection.query<{ name: string }>(TABLES_BEHIND, [
    view.name,
  ]);
  for (const { name } of tables) {
    const beyond = await connection.query(
      `SELECT 1 FROM ${quoteIdentifier("sqlite", name)} LIMIT 1 OFFSET ${FEW_ROWS}`,
    );
    if (beyond.length > 0) return false;
  }
  return true;
}
