// The rows that every contender reads.

import { GENRES } from "./schemas.js";

const BOOKS = 30_000;
const AUTHORS = 1000;
const REVIEWS_EACH = 3;

const TYPES = {
  postgres: {
    instant: "timestamptz",
    decimal: "numeric(10, 2)",
    double: "double precision",
  },
  mysql: {
    instant: "datetime(3)",
    decimal: "decimal(10, 2)",
    double: "double",
  },
  sqlite: { instant: "text", decimal: "decimal", double: "real" },
};

export const DROP_TABLES = ["review", "book", "author"].map(
  (name) => `DROP TABLE IF EXISTS bench_${name}`,
);

/** The statements that make and fill the tables. `sqliteIndexes` are those that `indexes()` proposes. */
export function tablesFor(dialect, sqliteIndexes) {
  const { instant, decimal, double } = TYPES[dialect];
  const time = (step) => {
    const text = new Date(
      Date.UTC(2020, 0, 1) + step * 9_876_543,
    ).toISOString();
    return `'${dialect === "mysql" ? text.replace("T", " ").slice(0, -1) : text}'`;
  };
  const insert = (table, count, row) =>
    `INSERT INTO bench_${table} VALUES ${Array.from({ length: count }, (_, at) => `(${row(at + 1).join()})`).join()}`;
  return [
    ...DROP_TABLES,
    "CREATE TABLE bench_author (id integer PRIMARY KEY, name varchar(100) NOT NULL, country varchar(2) NOT NULL)",
    `CREATE TABLE bench_book (id integer PRIMARY KEY, title varchar(200) NOT NULL, genre varchar(20) NOT NULL,
       price ${decimal} NOT NULL, rating ${double}, pages integer NOT NULL, in_stock boolean NOT NULL,
       author_id integer NOT NULL, created_at ${instant} NOT NULL, updated_at ${instant} NOT NULL)`,
    `CREATE TABLE bench_review (id integer PRIMARY KEY, book_id integer NOT NULL, stars integer NOT NULL,
       text varchar(200) NOT NULL, posted_at ${instant} NOT NULL)`,
    insert("author", AUTHORS, (id) => [id, `'Author number ${id}'`, "'NZ'"]),
    insert("book", BOOKS, (id) => [
      id,
      `'The book of number ${id}'`,
      `'${GENRES[id % GENRES.length]}'`,
      ((id * 7919) % 10_000) / 100,
      id % 7 ? (id % 41) / 10 + 1 : "NULL",
      100 + (id % 900),
      id % 3 > 0,
      ((id * 31) % AUTHORS) + 1,
      time(id),
      time(id + 500),
    ]),
    insert("review", BOOKS * REVIEWS_EACH, (id) => [
      id,
      Math.ceil(id / REVIEWS_EACH),
      (id % 5) + 1,
      `'What reader ${id} thought of it'`,
      time(id),
    ]),
    "CREATE INDEX bench_book_created ON bench_book (created_at, id)",
    // Only on SQLite do they differ from that one: instants there are text, in any offset.
    ...(dialect === "sqlite" ? sqliteIndexes : []),
    "CREATE INDEX bench_review_book ON bench_review (book_id, id)",
    {
      postgres: "VACUUM ANALYZE bench_author, bench_book, bench_review",
      mysql: "ANALYZE TABLE bench_author, bench_book, bench_review",
      sqlite: "ANALYZE",
    }[dialect],
  ];
}
