// A connection to each engine, as each library wants one.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import mysql from "mysql2/promise";
import pg from "pg";
import { DROP_TABLES, tablesFor } from "./tables.js";

const OPEN = {
  postgres() {
    const url = process.env.POSTGRES_URL;
    const client = new pg.Pool({
      connectionString: url,
      max: 1,
      idleTimeoutMillis: 0,
    });
    return {
      name: "PostgreSQL",
      url,
      client,
      exec: (sql) => client.query(sql),
      end: () => client.end(),
    };
  },
  mysql() {
    const url = process.env.MYSQL_URL;
    const client = mysql.createPool({
      uri: url,
      connectionLimit: 1,
      timezone: "Z",
    });
    return {
      name: "MariaDB",
      url,
      client,
      exec: (sql) => client.query(sql),
      end: () => client.end(),
    };
  },
  sqlite() {
    const folder = mkdtempSync(join(tmpdir(), "ordery-bench-"));
    const url = join(folder, "books.db");
    const client = new Database(url);
    const end = () => {
      client.close();
      rmSync(folder, { recursive: true });
    };
    return {
      name: "SQLite",
      url,
      client,
      exec: (sql) => client.exec(sql),
      end,
    };
  },
};

/** With its tables filled. `close` drops them. */
export async function openEngine(dialect, sqliteIndexes) {
  const { exec, end, ...engine } = OPEN[dialect]();
  for (const sql of tablesFor(dialect, sqliteIndexes)) await exec(sql);
  return {
    ...engine,
    dialect,
    async close() {
      for (const sql of DROP_TABLES) await exec(sql);
      await end();
    },
  };
}
