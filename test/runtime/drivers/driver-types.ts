// Compiled by types.check.js, never run: each `from…` function takes its driver's real types.

import type { Client, Transaction } from "@libsql/client";
import type BetterSqlite3 from "better-sqlite3";
import type { Database as BunDatabase } from "bun:sqlite";
import type { PGlite } from "@electric-sql/pglite";
import type { Miniflare } from "miniflare";
import type * as mysqlCallbacks from "mysql2";
import type * as mysql from "mysql2/promise";
import type { DatabaseSync } from "node:sqlite";
import type pg from "pg";
import type postgres from "postgres";
import type postgres3 from "postgres-3";
import {
  bookMysql,
  bookPostgres,
  bookSqlite,
} from "../../../generated/book.db.js";
import * as drivers from "../../../generated/runtime/db/drivers.js";
import type { Prisma, PrismaClient } from "./.scratch/prisma/client.js";

declare function given<Type>(): Type;

export const pages = [
  ...[
    drivers.fromPg(given<pg.Pool | pg.Client | pg.PoolClient>(), {
      prepare: true,
    }),
    drivers.fromPg(given<PGlite>()),
    drivers.fromPostgresJs(given<postgres.Sql | postgres.TransactionSql>()),
    drivers.fromPostgresJs(given<postgres3.Sql | postgres3.TransactionSql>()),
    drivers.fromPrisma(given<PrismaClient | Prisma.TransactionClient>()),
  ].map((run) => bookPostgres.list({}, run)),
  ...[
    drivers.fromMysql2(
      given<mysql.Pool | mysql.Connection | mysql.PoolConnection>(),
    ),
    drivers.fromMysql2(
      given<mysqlCallbacks.Pool | mysqlCallbacks.Connection>(),
    ),
  ].map((run) => bookMysql.list({}, run)),
  ...[
    drivers.fromSqlite(
      given<BetterSqlite3.Database | DatabaseSync | BunDatabase>(),
    ),
    drivers.fromLibsql(given<Client | Transaction>()),
    drivers.fromD1(given<Awaited<ReturnType<Miniflare["getD1Database"]>>>()),
  ].map((run) => bookSqlite.list({}, run)),
];

// @ts-expect-error: PGlite has no named statements.
drivers.fromPg(given<PGlite>(), { prepare: true });
// @ts-expect-error: a pool of pg is not one of mysql2.
drivers.fromMysql2(given<pg.Pool>());
