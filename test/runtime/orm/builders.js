// The same statements in each ORM's own words.
// `joined`: books with their shop's name, where `city = 'Oslo' OR city = 'Rome'`, with an order and a page of its own.
// `grouped` and `repeated`: a join to many, with and without GROUP BY.

import { count, eq, sql as drizzleSql } from "drizzle-orm";
import * as mysqlCore from "drizzle-orm/mysql-core";
import * as pgCore from "drizzle-orm/pg-core";
import * as sqliteCore from "drizzle-orm/sqlite-core";
import { CamelCasePlugin, ParseJSONResultsPlugin, sql } from "kysely";
import { EntitySchema } from "typeorm";
import { drizzle } from "../../../templates/orm/drizzle.js";
import { knex } from "../../../templates/orm/knex.js";
import { kysely } from "../../../templates/orm/kysely.js";
import { typeorm } from "../../../templates/orm/typeorm.js";
import {
  connectDrizzle,
  connectKnex,
  connectKysely,
  connectTypeorm,
} from "./connections.js";

async function inKysely(driver) {
  const { db, close } = await connectKysely(driver, [
    new CamelCasePlugin(),
    new ParseJSONResultsPlugin(),
  ]);
  const repeated = () =>
    db.selectFrom("shop").innerJoin("book", "book.shopId", "shop.id");
  return {
    ...{ adapt: kysely, close, repeated, identifier: "b" },
    rowsOf: (builder) => builder.execute(),
    plain: (table) => db.selectFrom(table),
    inSchema: (schema, name) => db.withSchema(schema).selectFrom(name),
    joined: () =>
      db
        .selectFrom("book as b")
        .innerJoin("shop", "shop.id", "b.shopId")
        .select("shop.city as place")
        .where(sql`shop.city = ${"Oslo"} or shop.city = ${"Rome"}`)
        .orderBy("shop.city")
        .limit(1)
        .offset(1),
    grouped: () =>
      repeated()
        .select(sql`count(*)`.as("books"))
        .groupBy(["shop.id", "shop.city"]),
  };
}

async function inDrizzle(driver) {
  const { db, close } = await connectDrizzle(driver);
  const [table, core] = {
    postgres: [pgCore.pgTable, pgCore],
    mysql: [mysqlCore.mysqlTable, mysqlCore],
    sqlite: [sqliteCore.sqliteTable, sqliteCore],
  }[driver.dialect];
  const integer = core.integer ?? core.int;
  const shop = table("shop", { id: integer("id"), city: core.text("city") });
  const book = table("book", { id: integer("id"), shopId: integer("shop_id") });
  const b = core.alias(book, "b");
  const repeated = (fields) =>
    db.select(fields).from(shop).innerJoin(book, eq(book.shopId, shop.id));
  return {
    ...{ adapt: drizzle, close, repeated, identifier: "b" },
    rowsOf: (builder) => builder,
    inSchema(schema, name) {
      const holder = (core.pgSchema ?? core.mysqlSchema)(schema);
      return db.select().from(holder.table(name, { id: integer("id") }));
    },
    plain: (name) => db.select({ one: drizzleSql`1` }).from(table(name, {})),
    joined: () =>
      db
        .select({ place: shop.city })
        .from(b)
        .innerJoin(shop, eq(shop.id, b.shopId))
        .where(drizzleSql`${shop.city} = ${"Oslo"} or ${shop.city} = ${"Rome"}`)
        .orderBy(shop.city)
        .limit(1)
        .offset(1),
    grouped: () => repeated({ books: count() }).groupBy(shop.id, shop.city),
  };
}

async function inKnex(driver) {
  const { db, close } = await connectKnex(driver);
  const repeated = () => db("shop").join("book", "book.shop_id", "shop.id");
  return {
    ...{ adapt: knex, close, repeated, identifier: "b" },
    rowsOf: (builder) => builder,
    plain: (table) => db(table),
    inSchema: (schema, name) => db(name).withSchema(schema),
    joined: () =>
      db("book as b")
        .join("shop", "shop.id", "b.shop_id")
        .select("shop.city as place")
        .where("shop.city", "Oslo")
        .orWhere("shop.city", "Rome")
        .orderBy("shop.city")
        .limit(1)
        .offset(1),
    grouped: () =>
      repeated().count({ books: "*" }).groupBy("shop.id", "shop.city"),
  };
}

async function inTypeorm(driver) {
  const id = { type: "int", primary: true };
  const { db, close } = await connectTypeorm(driver, [
    new EntitySchema({ name: "shop", columns: { id, city: { type: "text" } } }),
    new EntitySchema({
      name: "book",
      columns: { id },
      orderBy: { id: "DESC" },
      relations: {
        shop: {
          type: "many-to-one",
          target: "shop",
          joinColumn: { name: "shop_id" },
        },
      },
    }),
  ]);
  const from = (entity, alias) =>
    db.getRepository(entity).createQueryBuilder(alias);
  const repeated = () =>
    from("shop", "s").innerJoin("book", "b", "b.shop_id = s.id");
  return {
    ...{ adapt: typeorm, close, repeated },
    rowsOf: (builder) => builder.getRawMany(),
    inSchema: (schema, name) =>
      db.createQueryBuilder().select("1", "one").from(`${schema}.${name}`, "t"),
    plain: (table) =>
      db.createQueryBuilder().select("1", "one").from(table, "t"),
    // The parameters are named like the casts in PostgreSQL's SQL, and like part of a field's name.
    joined: () =>
      from("book", "b")
        .innerJoin("b.shop", "shop")
        .select("shop.city", "place")
        .where("shop.city = :text", { text: "Oslo" })
        .orWhere("shop.city = :id", { id: "Rome" })
        .orderBy("shop.city")
        .skip(1)
        .take(1),
    grouped: () =>
      repeated()
        .select("COUNT(*)", "books")
        .groupBy("s.id")
        .addGroupBy("s.city"),
  };
}

export const ORMS = {
  Kysely: inKysely,
  Drizzle: inDrizzle,
  Knex: inKnex,
  TypeORM: inTypeorm,
};
