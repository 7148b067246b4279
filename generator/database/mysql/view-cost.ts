import type { TableName } from "../catalogue.js";
import { FEW_ROWS, type Connection } from "../connection.js";
import { quoteTable } from "../rows/names.js";

/** EXPLAIN of a view needs more than SELECT. `max_join_size` gets the planner's estimate for any user. */
export async function isCheap(
  connection: Connection,
  view: TableName,
): Promise<boolean> {
  await connection.query(`SET SESSION max_join_size = ${FEW_ROWS}`);
  try {
    await connection.query(`SELECT count(*) FROM ${quoteTable("mysql", view)}`);
    return true;
  } catch (error) {
    if ((error as { code?: string }).code === "ER_TOO_BIG_SELECT") return false;
    throw error;
  } finally {
    await connection.query("SET SESSION max_join_size = DEFAULT");
  }
}
