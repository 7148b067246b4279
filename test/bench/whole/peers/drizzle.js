// Drizzle. Relations come from its relational queries, by `with`.

import { and, asc, count, desc, inArray, lt, relations } from "drizzle-orm";
import { drizzle as onSqlite } from "drizzle-orm/better-sqlite3";
import * as mysql from "drizzle-orm/mysql-core";
import { drizzle as onMysql } from "drizzle-orm/mysql2";
import { drizzle as onPostgres } from "drizzle-orm/node-postgres";
import * as pg from "drizzle-orm/pg-core";
import * as sqlite from "drizzle-orm/sqlite-core";
import { endpoint, withRelated } from "./endpoint.js";

const KITS = {
  postgres: {
    open: (client, schema) => onPostgres({ client, schema }),
    table: pg.pgTable,
    integer: pg.integer,
    text: pg.text,
    decimal: pg.numeric,
    double: pg.doublePrecision,
    boolean: pg.boolean,
    instant: (name) => pg.timestamp(name, { withTimezone: true }),
  },
  mysql: {
    open: (client, schema) => onMysql({ client, schema, mode: "default" }),
    table: mysql.mysqlTable,
    integer: mysql.int,
    text: mysql.text,
    decimal: mysql.decimal,
    double: mysql.double,
    boolean: mysql.boolean,
    instant: (name) => mysql.datetime(name, { fsp: 3 }),
  },
  sqlite: {
    open: (client, schema) => onSqlite({ client, schema }),
    table: sqlite.sqliteTable,
    integer: sqlite.integer,
    text: sqlite.text,
    decimal: sqlite.real,
    double: sqlite.real,
    boolean: (name) => sqlite.integer(name, { mode: "boolean" }),
    instant: sqlite.text,
  },
};

function schemaOf({ table, integer, text, decimal, double, boolean, instant }) {
  const id = () => integer("id").primaryKey();
  const authors = table("bench_author", {
    id: id(),
    name: text("name"),
    country: text("country"),
  });
  const books = table("bench_book", {
    id: id(),
    title: text("title"),
    genre: text("genre"),
    price: decimal("price"),
    rating: double("rating"),
    pages: integer("pages"),
    inStock: boolean("in_stock"),
    authorId: integer("author_id"),
    createdAt: instant("created_at"),
    updatedAt: instant("updated_at"),
  });
  const reviews = table("bench_review", {
    id: id(),
    bookId: integer("book_id"),
    stars: integer("stars"),
    text: text("text"),
    postedAt: instant("posted_at"),
  });
  return {
    authors,
    books,
    reviews,
    ofBooks: relations(books, ({ one, many }) => ({
      author: one(authors, {
        fields: [books.authorId],
        references: [authors.id],
      }),
      reviews: many(reviews),
    })),
    ofReviews: relations(reviews, ({ one }) => ({
      book: one(books, { fields: [reviews.bookId], references: [books.id] }),
    })),
  };
}

export function drizzle({ dialect, client }) {
  const schema = schemaOf(KITS[dialect]);
  const { authors, books, reviews } = schema;
  const db = KITS[dialect].open(client, schema);
  const matching = ({ genre, maxPrice }) =>
    and(inArray(books.genre, genre), lt(books.price, maxPrice));
  const counts = (value, where) =>
    db
      .select({ value, count: count() })
      .from(books)
      .where(where)
      .groupBy(value);

  return endpoint({
    async books(query) {
      const where = matching(query);
      const orderBy = [desc(books.createdAt), desc(books.id)];
      const limit = query.limit + 1;
      // MariaDB refuses the SQL that `with` writes, in either of Drizzle's modes.
      if (query.include && dialect !== "mysql") {
        const related = {
          author: true,
          reviews: { orderBy: [asc(reviews.id)] },
        };
        return db.query.books.findMany({
          where,
          orderBy,
          limit,
          with: related,
        });
      }
      const rows = await db
        .select()
        .from(books)
        .where(where)
        .orderBy(...orderBy)
        .limit(limit);
      if (!query.include) return rows;
      return withRelated(
        rows,
        (ids) => db.select().from(authors).where(inArray(authors.id, ids)),
        (ids) =>
          db
            .select()
            .from(reviews)
            .where(inArray(reviews.bookId, ids))
            .orderBy(reviews.id),
      );
    },
    facets: async (query) => ({
      genre: await counts(books.genre, lt(books.price, query.maxPrice)),
      inStock: await counts(books.inStock, matching(query)),
    }),
  });
}
