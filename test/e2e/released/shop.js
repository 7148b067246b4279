// The rows that the pinned URLs and cursors were answered from, on each engine that needs no server.

import { PGlite } from "@electric-sql/pglite";
import initSqlJs from "sql.js";

const GENRES = ["sf", "fantasy", "crime", "history", "poetry"];
const TITLES = ["Dune", "Emma", "Kim & Co", "Ubik", "Zoë", "100% True"];

const books = Array.from({ length: 14 }, (_, at) => ({
  id: at + 1,
  title: TITLES[at % 6],
  price: 4.5 + ((at * 7) % 5) * 5,
  genre: GENRES[(at * 3) % 5],
  rating: at % 4 === 0 ? null : 1 + (at % 3) * 1.5,
  inStock: at % 3 !== 1,
  publishedOn: `20${10 + (at % 7)}-0${1 + (at % 9)}-15`,
  tags: ["new", "signed", "used"].slice(at % 3, at % 4),
  author: { name: `Author ${at % 4}`, born: at % 5 ? 1900 + at : null },
  cost: at,
}));

export const CUSTOMER = "7f1d6c1e-3b0a-4c57-9a54-0d5a1c2b3e4f";

const orders = Array.from({ length: 7 }, (_, at) => ({
  id: String(9007199254740990n + BigInt(at)),
  customerId: CUSTOMER,
  status: ["placed", "paid", "shipped"][at % 3],
  total: 10 + (at % 2),
  placedAt: `2025-03-10T09:30:00.00000${1 + (at % 3)}Z`,
  shippedAt: at % 2 ? `2025-03-1${at}T00:00:00Z` : null,
  address: { street: "1 Quay", city: "Cork", country: at % 2 ? "IE" : "FR" },
  lines: [{ bookId: at + 1, quantity: 1 }],
  fraudScore: at,
}));

const TABLES = `
  CREATE TABLE book (id integer PRIMARY KEY, title text, price numeric, genre text, rating float8,
    in_stock boolean, published_on date, tags jsonb, author jsonb, cost numeric);
  CREATE TABLE orders (id bigint PRIMARY KEY, customer_id uuid, status text, total numeric,
    placed_at timestamptz, shipped_at timestamptz, address jsonb, lines jsonb, fraud_score numeric,
    ship_country text);`;

function insert(table, values) {
  const literals = values.map((value) => {
    if (typeof value === "string") return `'${value}'`;
    return value && typeof value === "object"
      ? `'${JSON.stringify(value)}'`
      : String(value);
  });
  return `INSERT INTO ${table} VALUES (${literals.join()});`;
}

const SCRIPT = [
  TABLES,
  ...books.map((row) => insert("book", Object.values(row))),
  ...orders.map((row) =>
    insert("orders", [...Object.values(row), row.address.country]),
  ),
].join("\n");

/** By a back end's suffix, what its `list` takes after the query, for each resource. */
export async function openShop() {
  const postgres = new PGlite();
  await postgres.exec(SCRIPT);
  const sqlite = new (await initSqlJs()).Database();
  sqlite.exec(SCRIPT);
  const onPostgres = async (text, values) =>
    (await postgres.query(text, values)).rows;
  const onSqlite = (text, values) => {
    const [result] = sqlite.exec(text, values);
    return (result?.values ?? []).map((row) =>
      Object.fromEntries(result.columns.map((name, at) => [name, row[at]])),
    );
  };
  return {
    sources: {
      Postgres: { book: onPostgres, order: onPostgres },
      Sqlite: { book: onSqlite, order: onSqlite },
      Memory: { book: books, order: orders },
    },
    close: () => postgres.close(),
  };
}
