// Each `from…` function on its real driver, in the shape of ../engines/drivers.js.

import { join } from "node:path";
import { build } from "esbuild";
import * as drivers from "../../../templates/db/drivers.js";
import { openMysql, openPg } from "../engines/drivers.js";

/** Reads go through `read`, which is under test. Statements that set the table up go to `write`. */
function runWith(read, write) {
  const run = async (text, values = []) =>
    /^(\/\*M!|SELECT|WITH|EXPLAIN)/.test(text)
      ? read(text, values)
      : write(text, values);
  return Object.assign(run, { limits: read.limits });
}

async function openFromPg(options) {
  const driver = await openPg();
  const run = runWith(drivers.fromPg(driver.client, options), driver.run);
  return { ...driver, run };
}

/** A second connection to a schema that pg has made, and removes. */
async function besidePg(connect) {
  const driver = await openPg();
  const { client, read, write, close } = await connect(driver);
  for (const statement of driver.setUp.split(";")) await write(statement, []);
  return {
    ...driver,
    client,
    run: runWith(read, write),
    close: () => close().finally(driver.close),
  };
}

const openPostgresJs = (load, configure) =>
  besidePg(async ({ url }) => {
    const { default: postgres } = await load();
    const options = { max: 1, onnotice() {}, ...configure?.(postgres) };
    const sql = postgres(url, options);
    return {
      client: sql,
      read: drivers.fromPostgresJs(sql),
      write: (text, values) => sql.unsafe(text, values),
      close: () => sql.end(),
    };
  });

const openPrisma = () =>
  besidePg(async ({ url, schema }) => {
    const { PrismaPg } = await import("@prisma/adapter-pg");
    const { PrismaClient } = await import("./.scratch/prisma/client.ts");
    // One connection that stays, since the tests change its settings.
    const pool = {
      connectionString: url,
      max: 1,
      idleTimeoutMillis: 0,
      // After a failed statement the pool opens another, which must find the same tables.
      options: `-c search_path=${schema}`,
    };
    const prisma = new PrismaClient({ adapter: new PrismaPg(pool) });
    return {
      client: prisma,
      read: drivers.fromPrisma(prisma),
      write: (text, values) => prisma.$queryRawUnsafe(text, ...values),
      close: () => prisma.$disconnect(),
    };
  });

async function openFromMysql2() {
  const driver = await openMysql("query");
  const run = runWith(drivers.fromMysql2(driver.client), driver.run);
  return { ...driver, run };
}

function sqliteDriver(client, read, write, close = () => client.close()) {
  const run = runWith(read, write);
  return { dialect: "sqlite", schema: "main", client, run, close };
}

/** As sql.js binds them: a whole number is an integer. */
const asIntegers = (values) =>
  values.map((value) => (Number.isSafeInteger(value) ? BigInt(value) : value));

function openEmbedded(db) {
  return sqliteDriver(db, drivers.fromSqlite(db), (text, values) => {
    const statement = db.prepare(text);
    const method = statement.reader === false ? "run" : "all";
    return statement[method](...asIntegers(values));
  });
}

async function openBetterSqlite3() {
  const { default: Database } = await import("better-sqlite3");
  return openEmbedded(new Database(":memory:"));
}

async function openNodeSqlite() {
  const { DatabaseSync } = await import("node:sqlite");
  return openEmbedded(new DatabaseSync(":memory:"));
}

async function openLibsql() {
  const { createClient } = await import("@libsql/client");
  const client = createClient({ url: ":memory:" });
  const write = async (sql, values) =>
    (await client.execute({ sql, args: asIntegers(values) })).rows;
  return sqliteDriver(client, drivers.fromLibsql(client), write);
}

/** Statements run inside a worker. `client` is the same binding, as miniflare lends it to Node. */
export async function openD1() {
  const { Miniflare } = await import("miniflare");
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, "d1-worker.js")],
    ...{ bundle: true, format: "esm", write: false },
  });
  const miniflare = new Miniflare({
    modules: true,
    script: outputFiles[0].text,
    d1Databases: ["DB"],
    host: "127.0.0.1",
    // Or it would download a sample of `request.cf`.
    cf: false,
  });
  const url = await miniflare.ready;
  const send = (isRead) => async (text, bound) => {
    // D1 takes a blob as a list of bytes.
    const values = bound.map((value) =>
      value instanceof Uint8Array ? [...value] : value,
    );
    const body = JSON.stringify({ text, values, isRead });
    const response = await fetch(url, { method: "POST", body });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
  const db = await miniflare.getD1Database("DB");
  const read = Object.assign(send(true), { limits: drivers.fromD1(db).limits });
  return sqliteDriver(db, read, send(false), () => miniflare.dispose());
}

export const REAL_DRIVERS = {
  fromPg: () => openFromPg(),
  "postgres.js 4": () => openPostgresJs(() => import("postgres")),
  "postgres.js 3, in camel case": () =>
    openPostgresJs(
      () => import("postgres-3"),
      (postgres) => ({ transform: postgres.camel }),
    ),
  Prisma: openPrisma,
  fromMysql2: openFromMysql2,
  "better-sqlite3": openBetterSqlite3,
  "node:sqlite": openNodeSqlite,
  libSQL: openLibsql,
  D1: openD1,
};
