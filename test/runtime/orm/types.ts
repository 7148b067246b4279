// Compiled by types.slow.test.js, never run: the adapters take each ORM's real builders, and keep their types.

import { eq } from "drizzle-orm";
import type { MySql2Database } from "drizzle-orm/mysql2";
import { int, mysqlTable } from "drizzle-orm/mysql-core";
import type { NodePgDatabase } from "drizzle-orm/node-postgres";
import { integer, pgTable, text } from "drizzle-orm/pg-core";
import type { SQLJsDatabase } from "drizzle-orm/sql-js";
import { integer as sqliteInteger, sqliteTable } from "drizzle-orm/sqlite-core";
import type { Knex } from "knex";
import type { Kysely } from "kysely";
import type { Repository } from "typeorm";
import {
  book as resource,
  type Book,
  type BookQuery,
} from "../../../generated/book.js";
import type { OrderQuery } from "../../../generated/order.js";
import { postgres } from "../../../templates/db/postgres.js";
import { sqlite as sqliteBackend } from "../../../templates/db/sqlite.js";
import { defineStorage } from "../../../templates/db/storage.js";
import { drizzle } from "../../../templates/orm/drizzle.js";
import { knex as knexAdapter } from "../../../templates/orm/knex.js";
import { kysely } from "../../../templates/orm/kysely.js";
import { typeorm } from "../../../templates/orm/typeorm.js";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2
    ? true
    : false;
declare function exactly<Wanted>(): <Given>(
  given: Given,
  ...mismatch: Same<Given, Wanted> extends true ? [] : [never]
) => void;

const backends = {
  postgres: postgres(
    defineStorage(resource, {
      table: ["book"],
      indexes: [],
      properties: {},
      hidden: { "/cost": { type: "number" } },
    }),
  ),
};
const bookKysely = kysely(backends);
const bookDrizzle = drizzle(backends);
const bookKnex = knexAdapter(backends);
const bookTypeorm = typeorm(backends);

declare const query: BookQuery;
declare const orderQuery: OrderQuery;

declare const db: Kysely<{
  book: { id: number; shopId: number };
  shop: { id: number; city: string };
}>;
/** A book without its relations, as a back end lists it. */
type Listed = (typeof listed)[number];
const listed = backends.postgres.page({}, []).data;
exactly<Book["title"]>()(listed[0]!.title);

const inKysely = db
  .selectFrom("book as b")
  .leftJoin("shop", "shop.id", "b.shopId")
  .select("shop.city");
exactly<Listed[]>()((await bookKysely.list({ limit: 5 }, inKysely)).data);
exactly<(string | null)[]>()(
  (await bookKysely.list(query, inKysely, { map: (_, row) => row.city })).data,
);
exactly<{ city: string | null }[]>()(
  await bookKysely
    .apply(query, inKysely, { scope: { "/cost": { lt: 5 } } })
    .execute(),
);
// @ts-expect-error another resource's query
void bookKysely.list(orderQuery, inKysely);
// @ts-expect-error no select builder
void bookKysely.list(query, db.deleteFrom("book"));

declare const pg: NodePgDatabase;
declare const mysql: MySql2Database;
declare const sqlite: SQLJsDatabase;
const book = pgTable("book", { id: integer("id"), shopId: integer("shopId") });
const shop = pgTable("shop", {
  id: integer("id"),
  city: text("city").notNull(),
});
const inDrizzle = pg
  .select({ city: shop.city })
  .from(book)
  .innerJoin(shop, eq(shop.id, book.shopId))
  .where(eq(shop.city, "Oslo"));
exactly<string[]>()(
  (await bookDrizzle.list(query, inDrizzle, { map: (_, row) => row.city }))
    .data,
);
exactly<string[]>()(
  bookDrizzle.page(query, await bookDrizzle.apply(query, inDrizzle), {
    map: (_, row) => row.city,
  }).data,
);
void bookDrizzle.list(query, pg.select().from(book).$dynamic());
void bookDrizzle.list(
  query,
  mysql.select().from(mysqlTable("book", { id: int("id") })),
);
void bookDrizzle.list(
  query,
  sqlite.select().from(sqliteTable("book", { id: sqliteInteger("id") })),
);
// @ts-expect-error no select builder
void bookDrizzle.list(query, pg.delete(book));

declare const knex: Knex;
const inKnex = knex<{ id: number; city: string }>("book").select("city");
exactly<string[]>()(
  (await bookKnex.list(query, inKnex, { map: (_, row) => row.city })).data,
);
exactly<Listed[]>()(
  bookKnex.page(
    {},
    await bookKnex.apply(
      {},
      knex("book").join("shop", "shop.id", "book.shop_id"),
    ),
  ).data,
);
// @ts-expect-error an unknown field
void bookKnex.list({ sort: ["/prize"] }, inKnex);

declare const repository: Repository<{ id: number }>;
const inTypeorm = repository
  .createQueryBuilder("b")
  .innerJoin("b.shop", "shop");
exactly<Listed[]>()((await bookTypeorm.list({}, inTypeorm)).data);
exactly<{ id: number }[]>()(
  await bookTypeorm.apply(query, inTypeorm).getMany(),
);
// @ts-expect-error no builder
void bookTypeorm.list(query, repository);

// SQLite's drivers take no boolean, and its back end still suits an adapter.
const bookSqlite = sqliteBackend(backends.postgres["~sql"].storage);
declare function all(...values: (string | number | null)[]): object[];
void bookSqlite.list(query, (_, values) => all(...values));
exactly<(string | number)[]>()(bookSqlite.select(query).values);
exactly<(string | number)[]>()(bookSqlite.count(query).values);
exactly<(string | number)[]>()(bookSqlite.where(query.filter).values);
exactly<Listed[]>()(
  (await knexAdapter({ ...backends, sqlite: bookSqlite }).list({}, inKnex))
    .data,
);
