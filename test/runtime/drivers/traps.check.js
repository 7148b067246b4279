// What a driver does to values and names that a bare `run` would get wrong.

import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { fixture } from "../engines/fixture.js";
import { createTable } from "../engines/sql-table.js";
import { idsOf, walk } from "../engines/walk.js";
import { REAL_DRIVERS } from "./open.js";

const text = { type: "string" };
const item = fixture("Item", {
  "/id": { type: "integer" },
  // A row of libSQL has a `length` of its own.
  "/length": { type: "integer" },
  // `postgres.camel` gives these two one name.
  "/shelf_mark": text,
  "/shelfMark": text,
});
const ROWS = [
  { id: 1, length: 310, shelf_mark: "a", shelfMark: "d" },
  { id: 2, length: 120, shelf_mark: "b", shelfMark: "c" },
];

describe.each(Object.entries(REAL_DRIVERS))("%s", (_, open) => {
  let driver;
  beforeAll(async () => void (driver = await open()));
  afterAll(() => driver?.close());

  it("keeps each column under its own name", async () => {
    const backend = await createTable(driver, item, ROWS);
    const list = (query) => backend.list(query, driver.run);
    const sort = ["/length", "/shelfMark"];
    expect(await walk(item, list, { sort })).toEqual([ROWS[1], ROWS[0]]);
    expect((await list({ count: true })).total).toBe(2);
  });

  it("finds a whole number in a text column of SQLite", async ({ skip }) => {
    skip(driver.dialect !== "sqlite");
    const coded = fixture("Item", { "/id": { type: "integer", as: "text" } });
    const backend = await createTable(driver, coded, [
      { id: "1" },
      { id: "2" },
    ]);
    const page = await backend.list(
      { filter: { "/id": { eq: 2 } } },
      driver.run,
    );
    expect(idsOf(page.data)).toEqual([2]);
  });
});
