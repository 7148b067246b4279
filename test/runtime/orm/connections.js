// Each ORM on the database that a driver of ../engines has open. Servers are reached through
// the ORM's own pg and mysql2 support; PGlite and sql.js through a few lines of glue where it has none.

import Knex from "knex";
import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from "kysely";
import { DataSource } from "typeorm";

const searchPath = ({ schema }) => `-c search_path=${schema}`;

export async function connectKysely(driver, plugins) {
  const { dialect, url, run, client } = driver;
  let kyselyDialect;
  if (dialect === "mysql") {
    const { createPool } = await import("mysql2");
    kyselyDialect = new MysqlDialect({ pool: createPool(url) });
  } else if (dialect === "sqlite") {
    const prepare = (text) => ({
      reader: true,
      all: (values) => run(text, values),
    });
    kyselyDialect = new SqliteDialect({ database: { prepare, close() {} } });
  } else if (url) {
    const { default: pg } = await import("pg");
    const pool = new pg.Pool({
      connectionString: url,
      options: searchPath(driver),
    });
    kyselyDialect = new PostgresDialect({ pool });
  } else {
    const connection = {
      query: (text, values) => client.query(text, values),
      release() {},
    };
    kyselyDialect = new PostgresDialect({
      pool: { connect: async () => connection, end() {} },
    });
  }
  const db = new Kysely({ dialect: kyselyDialect, plugins });
  return { db, close: () => db.destroy() };
}

export async function connectDrizzle({ dialect, url, client }) {
  const entry = {
    mysql: "mysql2",
    sqlite: "sql-js",
    postgres: url ? "node-postgres" : "pglite",
  }[dialect];
  const { drizzle } = await import(/* @vite-ignore */ `drizzle-orm/${entry}`);
  // Drizzle 1.0 takes a bare client only for sql.js, and 0.32 takes nothing else.
  const { createTableRelationsHelpers: isBefore1 } =
    await import("drizzle-orm");
  const isBare = isBefore1 || dialect === "sqlite";
  return { db: drizzle(isBare ? client : { client }), close() {} };
}

export async function connectKnex(driver) {
  const { dialect, url, schema, run } = driver;
  let config;
  if (url) {
    config =
      dialect === "mysql"
        ? { client: "mysql2", connection: url }
        : { client: "pg", connection: url, searchPath: [schema] };
  } else {
    const name = dialect === "sqlite" ? "sqlite3" : "postgres";
    const { default: Base } = await import(
      /* @vite-ignore */ `knex/lib/dialects/${name}/index.js`
    );
    class InProcess extends Base {
      _driver() {}
      acquireConnection = async () => ({});
      releaseConnection = async () => {};
      _query = async (_, { sql, bindings }) => run(sql, bindings);
      processResponse = (rows) => rows;
    }
    config = {
      client: InProcess,
      useNullAsDefault: true,
      connection: { filename: ":memory:" },
    };
  }
  const db = Knex(config);
  return { db, close: () => db.destroy() };
}

export async function connectTypeorm(driver, entities) {
  const { dialect, url, client } = driver;
  const options = {
    mysql: () => ({ type: "mariadb", url }),
    postgres: () => ({
      type: "postgres",
      url,
      extra: { options: searchPath(driver) },
    }),
    sqlite: () => ({ type: "sqljs", database: client.export() }),
  }[dialect]();
  const db = await new DataSource({ ...options, entities }).initialize();
  return { db, close: () => db.destroy() };
}
