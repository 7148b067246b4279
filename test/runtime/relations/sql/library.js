// A small library with every kind of relation, and with nil and dangling foreign keys.

import {
  aggregate,
  generateModules,
  hidden,
  instant,
  integer,
  many,
  noted,
  number,
  object,
  one,
  orNull,
  resource,
  text,
} from "./schemas.js";

const BOOK_TAG = { table: "book_tag", from: "book_id", to: "tag_id" };

const SCHEMAS = {
  country: resource("Country", { key: ["/code"] }, { code: text, name: text }),
  author: resource(
    "Author",
    { include: ["books.reviews", "mentor", "country"] },
    {
      id: integer,
      name: text,
      tenantId: hidden(integer),
      mentorId: orNull(integer),
      countryCode: orNull(text),
      mentor: one("author", { from: "/mentorId" }),
      country: one("country", { from: "/countryCode" }),
      books: many("book", { to: "/authorId", sort: "/reviewCount:desc" }),
      bookCount: aggregate(integer, { count: "/books" }),
    },
    ["mentor", "country"],
  ),
  book: resource(
    "Book",
    {
      search: { fields: ["/title", "/author/name"] },
      facets: ["/title", "/author/name", "/tags/name"],
      stats: ["/reviewCount"],
      include: [
        ...[
          "author",
          "author.mentor",
          "author.books",
          "editor",
          "shelf",
          "notes",
        ],
        ...["reviews", "best", "tags", "firstTag"],
      ],
    },
    {
      id: integer,
      title: text,
      authorId: hidden(integer),
      editorId: orNull(integer),
      room: orNull(text),
      shelfNo: orNull(integer),
      lines: noted(
        orNull({
          type: "array",
          items: object({ sku: text, qty: orNull(integer) }),
        }),
        { filter: true },
      ),
      labels: noted(orNull({ type: "object", additionalProperties: text }), {
        filter: true,
      }),
      author: one("author", { from: "/authorId" }),
      editor: one("author", { from: "/editorId" }),
      shelf: one("shelf", { from: ["/room", "/shelfNo"] }),
      reviews: many("review", { to: "/bookId" }),
      best: many("review", { to: "/bookId", sort: "/stars:desc", limit: 2 }),
      notes: many("note", { to: "/bookId", sort: "/line:desc", limit: 2 }),
      tags: many("tag", { through: BOOK_TAG }),
      firstTag: many("tag", { through: BOOK_TAG, sort: "/name", limit: 1 }),
      reviewCount: aggregate(integer, { count: "/reviews" }),
      tagCount: aggregate(integer, { count: "/tags" }),
      tips: aggregate(number, { sum: "/reviews/tip" }),
      meanStars: aggregate(number, { avg: "/reviews/stars" }),
      leastStars: aggregate(integer, { min: "/reviews/stars" }),
      lastReviewed: aggregate(instant, { max: "/reviews/at" }),
    },
    ["editor", "shelf"],
  ),
  review: resource(
    "Review",
    {},
    {
      id: integer,
      bookId: integer,
      tenantId: hidden(integer),
      stars: orNull(integer),
      tip: number,
      at: instant,
    },
  ),
  note: resource("Note", {}, { bookId: integer, line: text }),
  tag: resource("Tag", {}, { id: integer, name: text }),
  shelf: resource(
    "Shelf",
    { key: ["/room", "/no"], include: ["books"] },
    {
      room: text,
      no: integer,
      label: text,
      books: many("book", { to: ["/room", "/shelfNo"], limit: 2 }),
    },
  ),
  loan: resource(
    "Loan",
    { scoped: ["/tenantId"] },
    { id: integer, memberId: integer, tenantId: hidden(integer) },
  ),
  visit: resource(
    "Visit",
    { require: ["/branch"] },
    { id: integer, memberId: integer, branch: text },
  ),
  member: resource(
    "Member",
    { include: ["loans"] },
    {
      id: integer,
      loans: many("loan", { to: "/memberId" }),
      visits: many("visit", { to: "/memberId" }),
    },
  ),
};

export const generateLibrary = () => generateModules(SCHEMAS);

/** Each table's columns, and its rows. */
const TABLES = {
  country: ["code CASELESS PRIMARY KEY, name VARCHAR(20)", "('NO', 'Norway')"],
  author: [
    "id INT PRIMARY KEY, name VARCHAR(20), tenant_id INT, mentor_id INT, country_code CASELESS",
    `(1, 'Cy', 1, NULL, 'NO'), (2, 'Ann', 1, 1, 'no'), (3, 'Bo', 2, 2, NULL),
     (4, 'Ann', 2, 99, 'SE'), (5, 'Di', 1, 3, NULL)`,
  ],
  book: [
    "id INT PRIMARY KEY, title VARCHAR(20), author_id INT, editor_id INT, room VARCHAR(20), shelf_no INT, `lines` JSON, labels JSON",
    `(1, 'Ash', 1, 2, 'a', 1, '[{"sku":"x","qty":1},{"sku":"y","qty":5}]', '{"colour":"red"}'),
     (2, 'Birch', 2, NULL, 'a', 2, '[{"sku":"x","qty":5}]', '{"colour":"blue","it''s ?":"odd"}'),
     (3, 'Cedar', 1, 99, 'b', 1, '[]', '{}'),
     (4, 'Date', 3, 3, 'a', 1, NULL, NULL),
     (5, 'Elm', 4, 1, 'b', 2, '[{"sku":"y","qty":null}]', '{"0":"zero"}'),
     (6, 'Fir', 2, 2, 'a', NULL, 'null', '{"size":"red"}')`,
  ],
  review: [
    "id INT PRIMARY KEY, book_id INT, tenant_id INT, stars INT, tip DOUBLE PRECISION, at INSTANT",
    `(1, 1, 1, 5, 0.1, '2024-01-01 00:00:00'), (2, 1, 2, 2, 0.2, '2024-03-01 00:00:00'),
     (3, 1, 1, 4, 0, '2024-02-01 00:00:00'), (4, 2, 1, 4, 0.3, '2024-02-15 00:00:00'),
     (5, 3, 2, NULL, 1.5, '2024-01-15 00:00:00'), (6, 3, 1, 5, 1, '2024-01-10 00:00:00'),
     (7, 99, 1, 1, 9, '2024-05-01 00:00:00')`,
  ],
  note: [
    "book_id INT, line VARCHAR(20)",
    "(1, 'a'), (1, 'c'), (1, 'b'), (2, 'a'), (2, 'a')",
  ],
  tag: ["id INT PRIMARY KEY, name VARCHAR(20)", "(1, 'old'), (2, 'new')"],
  // One pair is there twice, and one leads nowhere.
  book_tag: [
    "book_id INT, tag_id INT",
    "(1, 1), (1, 2), (1, 2), (2, 1), (3, 99)",
  ],
  shelf: [
    "room VARCHAR(20), no INT, label VARCHAR(20), PRIMARY KEY (room, no)",
    "('a', 1, 'low'), ('a', 2, 'high'), ('b', 1, 'mid')",
  ],
  member: ["id INT PRIMARY KEY", "(1), (2)"],
  loan: [
    "id INT PRIMARY KEY, member_id INT, tenant_id INT",
    "(1, 1, 1), (2, 2, 2)",
  ],
  visit: [
    "id INT PRIMARY KEY, member_id INT, branch VARCHAR(20)",
    "(1, 1, 'east'), (2, 2, 'west')",
  ],
};

const TYPES = {
  postgres: { CASELESS: "VARCHAR(2)", INSTANT: "TIMESTAMP", JSON: "JSONB" },
  mysql: { CASELESS: "VARCHAR(2)", INSTANT: "DATETIME", JSON: "JSON" },
  sqlite: { CASELESS: "TEXT COLLATE NOCASE", INSTANT: "TEXT", JSON: "TEXT" },
};

export async function createLibrary({ dialect, run }) {
  for (const [table, [columns, rows]] of Object.entries(TABLES)) {
    const typed = columns
      .replace(/CASELESS|INSTANT|JSON/g, (type) => TYPES[dialect][type])
      .replaceAll("`", dialect === "mysql" ? "`" : '"');
    await run(`CREATE TABLE ${table} (${typed})`, []);
    await run(`INSERT INTO ${table} VALUES ${rows}`, []);
  }
}
