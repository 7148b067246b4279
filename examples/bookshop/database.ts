import { PGlite } from "@electric-sql/pglite";
import pg from "pg";
import { authorPostgres } from "../../generated/author.db.js";
import { bookPostgres } from "../../generated/book.db.js";
import { reviewPostgres } from "../../generated/review.db.js";
import { fromPg, type Run } from "../../generated/runtime/db/drivers.js";
import { inventBooks } from "./seed.js";

const TABLES = [
  `CREATE TABLE IF NOT EXISTS author (
    id uuid PRIMARY KEY,
    name text NOT NULL,
    born integer,
    country text,
    biography text,
    joined_at timestamptz NOT NULL,
    password_hash text
  )`,
  `CREATE TABLE IF NOT EXISTS book (
    id integer PRIMARY KEY,
    title text NOT NULL,
    price numeric(6, 2) NOT NULL,
    genre text NOT NULL,
    rating numeric(2, 1),
    in_stock boolean NOT NULL,
    published_on date NOT NULL,
    tags jsonb NOT NULL,
    author_id uuid NOT NULL REFERENCES author,
    cost numeric(6, 2)
  )`,
  `CREATE TABLE IF NOT EXISTS review (
    id integer PRIMARY KEY,
    book_id integer NOT NULL REFERENCES book,
    stars integer NOT NULL,
    text text NOT NULL,
    posted_at timestamptz NOT NULL,
    reader_email text
  )`,
];

/** Inserts each record's properties into the columns of the same names in snake_case. */
function insert(run: Run, table: string, records: readonly object[]) {
  const rows = records.map((record) =>
    Object.fromEntries(
      Object.entries(record).map(([name, value]: [string, unknown]) => [
        name.replace(/[A-Z]/g, "_$&").toLowerCase(),
        value,
      ]),
    ),
  );
  return run(
    `INSERT INTO ${table} SELECT * FROM jsonb_populate_recordset(NULL::${table}, $1::text::jsonb)
      ON CONFLICT DO NOTHING`,
    [JSON.stringify(rows)],
  );
}

/** PostgreSQL at `url`, or else an embedded one that lives as long as the process. */
export async function openDatabase(url: string | undefined): Promise<Run> {
  // A schema of its own keeps the example away from your tables.
  const options = "-c search_path=bookshop";
  const run = fromPg(
    url ? new pg.Pool({ connectionString: url, options }) : new PGlite(),
  );

  await run("CREATE SCHEMA IF NOT EXISTS bookshop", []);
  for (const table of TABLES) await run(table, []);
  const books = inventBooks();
  await insert(run, "author", [...new Set(books.map(({ author }) => author))]);
  await insert(
    run,
    "book",
    books.map((one) => ({ ...one, cost: one.price * 0.6 })),
  );
  await insert(
    run,
    "review",
    books.flatMap(({ reviews }) => reviews),
  );
  for (const backEnd of [authorPostgres, bookPostgres, reviewPostgres])
    for (const index of backEnd.indexes()) await run(index, []);
  await run("ANALYZE author, book, review", []);
  return run;
}
