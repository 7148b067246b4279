// Many books with twenty to an author, of which 25 have 4,000 reviews each. With a few reviews to
// every book, any shape of SQL would look cheap.

import { ENGINES } from "../../engines/deep-table.js";
import {
  generateModules,
  integer,
  many,
  one,
  resource,
  SUFFIXES,
  text,
} from "./schemas.js";

const SCHEMAS = {
  author: resource(
    "Author",
    { indexes: ["/name"] },
    { id: integer, name: text },
  ),
  review: resource(
    "Review",
    {},
    { id: integer, bookId: integer, stars: integer },
  ),
  book: resource(
    "Book",
    { include: ["reviews"] },
    {
      id: integer,
      title: text,
      authorId: integer,
      author: one("author", { from: "/authorId" }),
      reviews: many("review", { to: "/bookId", sort: "/stars:desc", limit: 3 }),
    },
  ),
};

export const generateSkewed = () => generateModules(SCHEMAS);

export const BY_AUTHOR = { sort: ["/author/name"], limit: 25 };
export const WITH_REVIEWS = { include: ["reviews"], limit: 25 };
export const BY_RARE_NAME = { filter: { "/author/name": { eq: "Author 7" } } };

/** `books` is in whole twenty thousands. Gives the books' back end. */
export async function createSkewed({ dialect, run }, modules, books) {
  const { numbers } = ENGINES[dialect];
  const authors = books / 20;
  // One name in ten is shared by two authors.
  const name = `(n - CASE WHEN n % 10 = 0 THEN 1 ELSE 0 END) * 7919 % ${authors}`;
  const joined = (word, number) =>
    dialect === "mysql"
      ? `CONCAT('${word} ', ${number})`
      : `'${word} ' || (${number})`;
  const tables = {
    author: ["name VARCHAR(40) NOT NULL", joined("Author", name), authors],
    book: [
      "title VARCHAR(40) NOT NULL, author_id INTEGER NOT NULL",
      `${joined("Book", "n")}, n * 7919 % ${authors} + 1`,
      books,
    ],
    review: [
      "book_id INTEGER NOT NULL, stars INTEGER NOT NULL",
      "CASE WHEN n <= 100000 THEN n % 25 + 1 ELSE n - 99975 END, n * 31 % 997",
      100_000 + books / 10,
    ],
  };
  for (const [table, [columns, values, count]] of Object.entries(tables)) {
    await run(`CREATE TABLE ${table} (id INTEGER PRIMARY KEY, ${columns})`);
    await run(
      `INSERT INTO ${table} SELECT n, ${values} FROM ${numbers(count)}`,
    );
  }
  const backend = (table) => modules[table + SUFFIXES[dialect]];
  for (const table of Object.keys(tables))
    for (const statement of backend(table).indexes()) await run(statement);
  for (const table of Object.keys(tables))
    await run(`ANALYZE ${dialect === "mysql" ? "TABLE " : ""}${table}`);
  return backend("book");
}

/** The statements that `list` runs for a query. */
export async function statementsOf(backend, { run }, query) {
  const statements = [];
  await backend.list(query, (text, values) => {
    statements.push({ text, values });
    return run(text, values);
  });
  return statements;
}
