// With the proposed indexes, a page across relations costs about a page of reading.

import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openMysql, openPg } from "../../engines/drivers.js";
import { READS } from "../../engines/rows-read.js";
import {
  BY_AUTHOR,
  BY_RARE_NAME,
  createSkewed,
  generateSkewed,
  statementsOf,
  WITH_REVIEWS,
} from "./skewed.js";

const BOOKS = 40_000;
const MOST = 500;

const modules = await generateSkewed();

describe.each([
  ["PostgreSQL", openPg],
  ["MySQL", () => openMysql("query")],
])("rows read on %s", (_, open) => {
  let driver, backend;
  beforeAll(async () => {
    driver = await open();
    backend = await createSkewed(driver, modules, BOOKS);
  }, 120_000);
  afterAll(() => driver.close());

  async function reads(query) {
    let sum = 0;
    for (const statement of await statementsOf(backend, driver, query))
      sum += await READS[driver.dialect](driver, statement);
    return sum;
  }

  it("are few for a sort by a required to-one, at any depth", async () => {
    const { next } = await backend.list(
      { ...BY_AUTHOR, offset: BOOKS * 0.9 },
      driver.run,
    );
    for (const position of [{}, { after: next }, { before: next }])
      expect(await reads({ ...BY_AUTHOR, ...position })).toBeLessThan(MOST);
  });

  it("are few for a filter by a rare name", async () => {
    expect(await reads(BY_RARE_NAME)).toBeLessThan(MOST);
  });

  it("are few for the first 3 of 4,000 reviews", async () => {
    const { data } = await backend.list(WITH_REVIEWS, driver.run);
    expect(data.flatMap(({ reviews }) => reviews)).toHaveLength(75);
    expect(await reads(WITH_REVIEWS)).toBeLessThan(MOST);
  });
});
