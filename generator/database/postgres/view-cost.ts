import type { TableName } from "../catalogue.js";
import { FEW_ROWS, type Connection } from "../connection.js";
import { quoteTable } from "../rows/names.js";

/** Until a table is analysed, its size is all there is to go by. */
const BYTES_IN_A_ROW = 200;

const LARGEST_BEHIND = `
  WITH RECURSIVE behind (oid) AS (
    SELECT $1::regclass::oid
    UNION
    SELECT edge.part FROM behind JOIN (
      SELECT r.ev_class AS whole, d.refobjid AS part FROM pg_rewrite r
        JOIN pg_depend d ON d.classid = 'pg_rewrite'::regclass AND d.objid = r.oid AND d.refclassid = 'pg_class'::regclass
      UNION ALL SELECT inhparent, inhrelid FROM pg_inherits
    ) edge ON edge.whole = behind.oid
  )
  SELECT max(greatest(c.reltuples, pg_relation_size(c.oid) / ${BYTES_IN_A_ROW})) AS rows
  FROM behind JOIN pg_class c USING (oid)`;

export async function isCheap(
  connection: Connection,
  view: TableName,
): Promise<boolean> {
  const [largest] = await connection.query<{ rows: number }>(LARGEST_BEHIND, [
    quoteTable("postgres", view),
  ]);
  return largest!.rows <= FEW_ROWS;
}
