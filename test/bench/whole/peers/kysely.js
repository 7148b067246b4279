// Kysely. Relations are JSON subqueries, from its helpers.

import {
  Kysely,
  MysqlDialect,
  ParseJSONResultsPlugin,
  PostgresDialect,
  SqliteDialect,
} from "kysely";
import * as postgresHelpers from "kysely/helpers/postgres";
import * as sqliteHelpers from "kysely/helpers/sqlite";
import { endpoint, withRelated } from "./endpoint.js";

const DIALECTS = {
  postgres: (pool) => new PostgresDialect({ pool }),
  mysql: ({ pool }) => new MysqlDialect({ pool }),
  sqlite: (database) => new SqliteDialect({ database }),
};

const BOOK = [
  "id",
  "title",
  "genre",
  "price",
  "rating",
  "pages",
  "in_stock as inStock",
  "author_id as authorId",
  "created_at as createdAt",
  "updated_at as updatedAt",
];
const AUTHOR = ["id", "name", "country"];
const REVIEW = [
  "id",
  "book_id as bookId",
  "stars",
  "text",
  "posted_at as postedAt",
];

export function kysely({ dialect, client }) {
  const db = new Kysely({ dialect: DIALECTS[dialect](client) });
  const authors = (from) => from.selectFrom("bench_author").select(AUTHOR);
  const reviews = (from) =>
    from.selectFrom("bench_review").select(REVIEW).orderBy("id");
  const cheap = (maxPrice) =>
    db.selectFrom("bench_book").where("price", "<", maxPrice);
  const counts = (select, column) =>
    select
      .select([`${column} as value`, db.fn.countAll().as("count")])
      .groupBy(column)
      .execute();

  return endpoint({
    async books({ genre, maxPrice, limit, include }) {
      const select = cheap(maxPrice)
        .where("genre", "in", genre)
        .select(BOOK)
        .orderBy("created_at", "desc")
        .orderBy("id", "desc")
        .limit(limit + 1);
      if (!include) return select.execute();
      // The helpers for MySQL need a correlated derived table, which MariaDB lacks.
      if (dialect === "mysql") {
        return withRelated(
          await select.execute(),
          (ids) => authors(db).where("id", "in", ids).execute(),
          (ids) => reviews(db).where("book_id", "in", ids).execute(),
        );
      }
      const { jsonArrayFrom, jsonObjectFrom } =
        dialect === "postgres" ? postgresHelpers : sqliteHelpers;
      const nested = select.select((eb) => [
        jsonObjectFrom(
          authors(eb).whereRef("id", "=", "bench_book.author_id"),
        ).as("author"),
        jsonArrayFrom(reviews(eb).whereRef("book_id", "=", "bench_book.id")).as(
          "reviews",
        ),
      ]);
      return (
        dialect === "sqlite"
          ? nested.withPlugin(new ParseJSONResultsPlugin())
          : nested
      ).execute();
    },
    facets: async ({ genre, maxPrice }) => ({
      genre: await counts(cheap(maxPrice), "genre"),
      inStock: await counts(
        cheap(maxPrice).where("genre", "in", genre),
        "in_stock",
      ),
    }),
  });
}
