// TypeORM, through a repository. Relations come by `relations`.

import Database from "better-sqlite3";
import { DataSource, EntitySchema, In, LessThan } from "typeorm";
import { endpoint } from "./endpoint.js";

const SOURCES = {
  postgres: (url) => ({
    type: "postgres",
    url,
    poolSize: 1,
    extra: { idleTimeoutMillis: 0 },
  }),
  mysql: (url) => ({ type: "mariadb", url, poolSize: 1, timezone: "Z" }),
  sqlite: (database) => ({
    type: "better-sqlite3",
    database,
    driver: Database,
  }),
};

const INSTANTS = { postgres: "timestamptz", mysql: "datetime", sqlite: "text" };

function entitiesFor(dialect) {
  const id = { type: "integer", primary: true };
  const [integer, text] = [{ type: "integer" }, { type: "varchar" }];
  const instant = (name) => ({ type: INSTANTS[dialect], name });
  const toOne = (target, name) => ({
    type: "many-to-one",
    target,
    joinColumn: { name },
  });
  return [
    { name: "bench_author", columns: { id, name: text, country: text } },
    {
      name: "bench_book",
      columns: {
        id,
        title: text,
        genre: text,
        price: { type: "decimal" },
        rating: { type: "double precision", nullable: true },
        pages: integer,
        inStock: { type: "boolean", name: "in_stock" },
        authorId: { ...integer, name: "author_id" },
        createdAt: instant("created_at"),
        updatedAt: instant("updated_at"),
      },
      relations: {
        author: toOne("bench_author", "author_id"),
        reviews: {
          type: "one-to-many",
          target: "bench_review",
          inverseSide: "book",
        },
      },
    },
    {
      name: "bench_review",
      columns: {
        id,
        bookId: { ...integer, name: "book_id" },
        stars: integer,
        text,
        postedAt: instant("posted_at"),
      },
      relations: { book: toOne("bench_book", "book_id") },
    },
  ].map((entity) => new EntitySchema(entity));
}

export async function typeorm({ dialect, url }, onClose) {
  const source = new DataSource({
    ...SOURCES[dialect](url),
    entities: entitiesFor(dialect),
  });
  await source.initialize();
  onClose(() => source.destroy());
  const books = source.getRepository("bench_book");
  const matching = ({ genre, maxPrice }) => ({
    genre: In(genre),
    price: LessThan(maxPrice),
  });
  const counts = (name, where) =>
    books
      .createQueryBuilder("book")
      .select(`book.${name}`, "value")
      .addSelect("COUNT(*)", "count")
      .where(where)
      .groupBy(`book.${name}`)
      .getRawMany();

  return endpoint({
    books: (query) =>
      books.find({
        where: matching(query),
        order: { createdAt: "DESC", id: "DESC" },
        take: query.limit + 1,
        ...(query.include && { relations: { author: true, reviews: true } }),
      }),
    facets: async (query) => ({
      genre: await counts("genre", { price: LessThan(query.maxPrice) }),
      inStock: await counts("inStock", matching(query)),
    }),
  });
}
