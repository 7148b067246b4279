// D1 allows 50 bytes of pattern, 100 parameters, 5 terms in a union and 100 levels in an
// expression. A query gets the right rows, or a LimitError on its first page.

import { afterAll, beforeAll, expect, it } from "vitest";
import { memory } from "../../../templates/db/memory.js";
import { LimitError } from "../../../templates/query/errors.js";
import { fixture, throughUrl } from "../engines/fixture.js";
import { createTable } from "../engines/sql-table.js";
import { walk } from "../engines/walk.js";
import { openD1 } from "./open.js";

const range = (count, make) =>
  Array.from({ length: count }, (_, at) => make(at));
const SCORES = range(31, (at) => `s${at}`);
const item = fixture(
  "Item",
  {
    "/id": { type: "integer" },
    "/title": { type: "string", nullable: true },
    "/price": { type: "number", nullable: true },
    "/tags": { type: "array", items: "string" },
    ...Object.fromEntries(
      SCORES.map((name) => [`/${name}`, { type: "integer", nullable: true }]),
    ),
  },
  { search: ["/title"] },
);

const LONG = "Преступление и наказание, или Записки из подполья";
const TITLES = [
  LONG,
  LONG.toUpperCase(),
  "Наказание",
  "it's ?",
  "a".repeat(80),
  null,
];
const ROWS = range(12, (at) => ({
  id: at + 1,
  title: TITLES[at % 6],
  price: at % 5 === 4 ? null : (at % 4) + 0.1,
  tags: [`t${at * 20}`],
  ...Object.fromEntries(
    SCORES.map((name, nth) => [
      name,
      (at + nth) % 4 ? at % (2 + (nth % 3)) : null,
    ]),
  ),
}));

let driver, list;
beforeAll(async () => {
  driver = await openD1();
  const backend = await createTable(driver, item, ROWS);
  list = (query) => backend.list(query, driver.run);
});
afterAll(() => driver?.close());

const ids = (count) => range(count, (at) => 2 * at + 1);
const sortBy = (count) =>
  SCORES.slice(0, count).map((name, at) => `/${name}${at % 2 ? "" : ":desc"}`);

async function expectRightRows(query) {
  const { data } = memory(item.storage).list(query, ROWS);
  expect(data.length).toBeGreaterThan(1);
  expect(await walk(item, list, query)).toEqual(data);
}

it("runs on a D1 that has those limits", async () => {
  const { run } = driver;
  const union = range(6, () => "SELECT 1").join(" UNION ALL ");
  await expect(run(union)).rejects.toThrow("too many terms");
  await expect(run("SELECT 'a' LIKE ?", ["a".repeat(51)])).rejects.toThrow(
    "too complex",
  );
  const prepared = driver.client.prepare(
    `SELECT 1 IN (${range(101, () => "?")})`,
  );
  await expect(prepared.bind(...ids(101)).all()).rejects.toThrow(
    "too many SQL variables",
  );
});

it.each([
  ["a search of 9 Cyrillic letters", { search: "наказание" }],
  ["a search of 49", { search: LONG.toLowerCase() }],
  ["a long `contains`", { filter: { "/title": { contains: LONG.slice(3) } } }],
  [
    "a long `startsWith`",
    { filter: { "/title": { startsWith: "a".repeat(60) } } },
  ],
  ["a long `endsWith`", { filter: { "/title": { endsWith: LONG.slice(5) } } }],
  ["a sort by three fields", { sort: sortBy(3) }],
  ["a sort by eight fields", { sort: sortBy(8) }],
  ["an `in` of 33", { filter: { "/id": { in: ids(33) } }, sort: sortBy(2) }],
  ["an `in` of 150", { filter: { "/id": { in: ids(150) } }, sort: sortBy(3) }],
  [
    "an `in` of 1,000",
    { filter: { "/id": { in: ids(1000) } }, sort: sortBy(1) },
  ],
  [
    "150 fractions",
    { filter: { "/price": { in: range(150, (at) => 149 - at + 0.1) } } },
  ],
  [
    "150 texts",
    { filter: { "/title": { in: [...range(150, String), "it's ?", LONG] } } },
  ],
  [
    "a `hasAny` of 150",
    { filter: { "/tags": { hasAny: range(150, (at) => `t${at}`) } } },
  ],
])("pages through %s", (_, query) => expectRightRows(query));

const SIZES = {
  sorts: [12, 16, 20, 24, 31].map((count) => ({ sort: sortBy(count) })),
  lists: [1, 3].map((lists) => ({
    sort: sortBy(2),
    filter: {
      or: range(lists, (nth) => ({
        "/id": { in: range(1000, (at) => 1000 * nth + at) },
      })),
    },
  })),
  patterns: [2, 12, 48].map((length) => ({
    filter: {
      "/title": { ilike: [...LONG.slice(0, length)].join("*") + "*" },
    },
  })),
};

it.each(Object.keys(SIZES))(
  "serves the smaller %s, and refuses on the first page what it cannot serve",
  async (kind) => {
    const refused = [];
    for (const query of SIZES[kind]) {
      const error = await list(throughUrl(item, query)).then(
        () => undefined,
        (thrown) => thrown,
      );
      if (error) expect(error).toBeInstanceOf(LimitError);
      else await expectRightRows(query);
      refused.push(!!error);
    }
    expect([refused[0], refused.at(-1)]).toEqual([false, true]);
  },
);
