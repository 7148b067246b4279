import { cpSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { generate } from "../../../generator/index.ts";
import { compile } from "../../support/compile.js";
import { Project, ROOT } from "../../support/project.js";

const HEAD = `
import { author, book, BookSortField, order, Order, type Book, type BookFilter, type BookQuery, type BookQueryInput } from "./generated/index.js";
import { bookMemory, bookPostgres } from "./generated/book.db.js";
import { orderMemory } from "./generated/order.db.js";
declare const query: BookQuery;
declare const text: string;`
  .trim()
  .split("\n");

/** Each misuse, and words that the compiler must print for it. */
const MISUSES = [
  ['book.stringify({ sort: ["/prize"] })', `Did you mean '"/price"'?`],
  ['book.stringify({ sort: ["/cost"] })', '"/cost"'],
  ['book.stringify({ sort: ["/inStock"] })', '"/inStock"'],
  ['book.stringify({ sort: ["/price:down"] })', '"/price:down"'],
  ['book.stringify({ sort: Order.asc("/title").desc("/prize") })', '"/prize"'],
  ["book.stringify({ sort: Order.parse(text) })", "not assignable"],
  ['book.sort.asc("/title").desc("/cost")', '"/cost"'],
  ['book.sort.of("/price:desc, /titel")', "cannot sort by /titel"],
  ["BookSortField.Cost", "'Cost' does not exist"],
  [
    'book.stringify({ filter: { "/prise": { lt: 20 } } })',
    `'"/prise"' does not exist in type 'BookFilter'`,
  ],
  [
    'book.stringify({ filter: { or: [{ not: { "/cost": { lt: 20 } } }] } })',
    `'"/cost"' does not exist`,
  ],
  [
    'book.stringify({ filter: { "/price": { like: "2*" } } })',
    "a number has no `like`",
  ],
  [
    'book.stringify({ filter: { "/genre": { gt: "sf" } } })',
    "an enum has no `gt`",
  ],
  [
    'book.stringify({ filter: { "/tags": { eq: "used" } } })',
    "an array has no `eq`",
  ],
  [
    'author.stringify({ filter: { "/biography": { eq: "a" } } })',
    "the schema does not allow `eq` on this field",
  ],
  [
    'order.stringify({ filter: { "/address/street": { eq: "a" } } })',
    `'"/address/street"' does not exist`,
  ],
  [
    'book.stringify({ filter: { "/price": { below: 2 } } })',
    "'below' does not exist",
  ],
  [
    'book.stringify({ filter: { "/price": { lt: "20" } } })',
    "Type 'string' is not assignable",
  ],
  [
    'book.stringify({ filter: { "/title": { eq: null } } })',
    "Type 'null' is not assignable",
  ],
  ['book.stringify({ filter: { "/price": { between: [1] } } })', "[number]"],
  [
    'book.stringify({ filter: { "/genre": { in: ["crimes"] } } })',
    `Did you mean '"crime"'?`,
  ],
  [
    'book.stringify({ filter: { "/price": { gt: { field: "/title" } } } })',
    '"/title"',
  ],
  ['book.stringify({ fields: ["/cost"] })', '"/cost"'],
  ['book.stringify({ include: ["authors"] })', `Did you mean '"author"'?`],
  ['order.stringify({ search: "a" })', "'search' does not exist"],
  ['book.parse(text, { deny: ["/prize"] })', '"/prize"'],
  ["book.parse(text).value.limit", "possibly 'null'"],
  ["bookPostgres.select(author.parse(text).value!)", "AuthorQuery"],
  ["bookMemory.list(author.parse(text).value!, [])", "AuthorQuery"],
  ["bookMemory.list({ limt: 5 }, [])", "'limt'"],
  [
    'bookMemory.list({}, [], { scope: { "/cots": { lt: 1 } } })',
    `'"/cots"' does not exist`,
  ],
  [
    'bookMemory.list({ fields: ["/id"] }, []).data satisfies Book[]',
    "does not satisfy",
  ],
  ["bookMemory.list(query, []).data satisfies Book[]", "does not satisfy"],
];

const USES = [
  '{ const filter: BookFilter = {}; filter["/price"] = {}; filter["/price"].lt = 5; filter.or = []; const input: BookQueryInput = {}; input.filter = filter }',
  'book.stringify({ sort: [BookSortField.AuthorName, "/price:desc"], filter: { "/rating": { in: [null, 5] } }, after: null })',
  'book.stringify({ sort: Order.asc("/title").desc("/price") })',
  'book.stringify({ sort: book.sort.of("/price:desc, /title").asc("/id") })',
  "book.stringify({ sort: book.sort.of(text) })",
  "book.stringify({ ...query, sort: book.parseSort(text).value!, filter: book.parseFilter(text).value! })",
  'book.stringify({ filter: { "/publishedOn": { gte: new Date() }, "/price": { gt: { field: "/author/born" }, lt: undefined } } })',
  'book.parse(text, { lenient: true, deny: ["/author"] }).ignored[0]?.parameter',
  'book.fields["/genre"].values satisfies readonly Book["genre"][]',
  "bookMemory.list({ limit: 5 }, []).data satisfies Book[]",
  "bookMemory.list({ ...query, fields: undefined }, []).data satisfies Book[]",
  'bookMemory.list(query, [], { scope: { or: [{ "/cost": { lt: { field: "/price" } } }] } })',
  'orderMemory.list({}, [], { scope: { "/address/street": { contains: "a" } } })',
];

const project = new Project();
const lines = [
  ...HEAD,
  ...[...MISUSES.map(([code]) => code), ...USES].map((code) => `${code};`),
];

beforeAll(async () => {
  cpSync(`${ROOT}/schemas`, project.path("schemas"), { recursive: true });
  await generate({ cwd: project.dir, db: ["memory", "postgres"] });
  project.write({ "use.ts": lines.join("\n") });
});
afterAll(() => project.remove());

describe.each([5.4, 6, 7])("TypeScript %s", (version) => {
  let errors;
  const errorsAt = (code) =>
    errors.filter((error) =>
      error.startsWith(`use.ts(${lines.indexOf(`${code};`) + 1},`),
    );
  beforeAll(() => {
    errors = compile(project, { version }).split(/\n(?=\S)/);
  });

  it.each(MISUSES)("refuses %s", (code, words) =>
    expect(errorsAt(code).join("\n")).toContain(words),
  );

  it("accepts all else", () => {
    const expected = new Set(MISUSES.flatMap(([code]) => errorsAt(code)));
    expect(errors.filter((error) => !expected.has(error))).toEqual([]);
  });
});
