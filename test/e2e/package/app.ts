// A user's first program: from a URL to rows.

import { PGlite } from "@electric-sql/pglite";
import { bookPostgres } from "./generated/book.db.js";
import { book } from "./generated/index.js";

const db = new PGlite();
await db.exec(`
  CREATE TABLE book (id integer PRIMARY KEY, title text NOT NULL, price numeric NOT NULL);
  INSERT INTO book VALUES (1, 'Dune', 9.5), (2, 'Emma', 25), (3, 'Ubik', 12), (4, 'Kim', 4);
`);

const search = book.stringify({
  sort: ["/price:desc"],
  filter: { "/price": { lt: 20 } },
  limit: 2,
});
const { error, value: query } = book.parse(`/books?${search}`);
if (error) throw error;
const page = await bookPostgres.list(
  query,
  async (text, values) => (await db.query<object>(text, [...values])).rows,
);
console.log(JSON.stringify(page.data));
await db.close();
