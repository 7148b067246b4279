// Real engines behind real drivers, with default settings, and in a zone that is not UTC.
// Each gives { dialect, run, close }, with tables in a schema or database of its own.

import { randomBytes } from "node:crypto";

process.env.TZ = "Asia/Tehran";

const POSTGRES_ZONE = "SET TIME ZONE 'America/Los_Angeles'";
export const MYSQL_ZONE = "SET time_zone = '-07:00'";

export function serverUrl(name) {
  if (process.env[name]) return process.env[name];
  throw new Error(
    `${name} is not set. For throwaway servers, run: source .ci/servers.sh`,
  );
}

export const freshName = () => "ordery_test_" + randomBytes(6).toString("hex");

async function openPglite() {
  const { PGlite } = await import("@electric-sql/pglite");
  const { citext } = await import("@electric-sql/pglite/contrib/citext");
  const client = await PGlite.create({ extensions: { citext } });
  await client.exec(POSTGRES_ZONE);
  return {
    dialect: "postgres",
    client,
    run: async (text, values) => (await client.query(text, values)).rows,
    close: () => client.close(),
  };
}

export async function openPg() {
  const { default: pg } = await import("pg");
  const url = serverUrl("POSTGRES_URL");
  const client = new pg.Client(url);
  const schema = freshName();
  const setUp = `SET search_path TO ${schema}; ${POSTGRES_ZONE}`;
  await client.connect();
  await client.query(`CREATE SCHEMA ${schema}; ${setUp}`);
  return {
    dialect: "postgres",
    ...{ client, url, schema, setUp },
    run: async (text, values) => (await client.query(text, values)).rows,
    async close() {
      await client.query(`DROP SCHEMA ${schema} CASCADE`);
      await client.end();
    },
  };
}

/** `method` is `query`, which substitutes values in the client, or `execute`, which prepares. */
export async function openMysql(method) {
  const { createConnection } = await import("mysql2/promise");
  const url = new URL(serverUrl("MYSQL_URL"));
  const client = await createConnection(url.href);
  const schema = freshName();
  await client.query(`CREATE DATABASE ${schema} CHARACTER SET utf8mb4`);
  await client.query(`USE ${schema}`);
  await client.query(MYSQL_ZONE);
  const [[{ version }]] = await client.query("SELECT VERSION() AS version");
  const isMariadb = /maria/i.test(version);
  url.pathname = schema;
  return {
    dialect: "mysql",
    ...{ client, url: url.href, schema, isMariadb },
    // By code point, as the oracle orders.
    collation: isMariadb ? "utf8mb4_nopad_bin" : "utf8mb4_0900_bin",
    async run(text, values) {
      const [rows] = await client[method](text, values);
      // MySQL would keep its parameters' types, though the tests make the table anew.
      if (method === "execute") client.unprepare(text);
      return rows;
    },
    async close() {
      await client.query(`DROP DATABASE ${schema}`);
      await client.end();
    },
  };
}

export async function openSqlJs() {
  const { default: initSqlJs } = await import("sql.js");
  const client = new (await initSqlJs()).Database();
  return {
    dialect: "sqlite",
    client,
    schema: "main",
    run(text, values) {
      const statement = client.prepare(text, values);
      try {
        const rows = [];
        while (statement.step()) rows.push(statement.getAsObject());
        return rows;
      } finally {
        statement.free();
      }
    },
    close: () => client.close(),
  };
}

export const ON_SERVERS = process.env.ORDERY_TEST_SERVERS === "1";

export const SQL_DRIVERS = ON_SERVERS
  ? {
      pg: openPg,
      "mysql2 query": () => openMysql("query"),
      "mysql2 execute": () => openMysql("execute"),
    }
  : { PGlite: openPglite, "sql.js": openSqlJs };
