import { inspect, isDeepStrictEqual } from "node:util";
import { expect, it } from "vitest";
import { runs } from "../../support/tier.js";
import { awkwardFixture, awkwardRows } from "./awkward.js";
import { throughUrl } from "./fixture.js";
import { expectedRows, flatten, shownPointers } from "./oracle.js";
import { randomQuery, seeded } from "./random-query.js";
import { checkEverySummary } from "./summary-cases.js";
import { unusualFixture, unusualRows } from "./unusual.js";

const SEED = Number(process.env.SEED ?? 1);
const QUERIES = runs(150, 1000);
const UNUSUAL_QUERIES = runs(30, 300);

/** The values that an engine can hold, where that is not all. */
const ADMITS = {
  // A BSON date stops at the millisecond.
  MongoDB: (value, { storage }) =>
    storage === "text" || !/:\d\d\.\d{4}/.test(value),
  // mingo also does not compare a bigint with a number.
  mingo: (value, field) =>
    typeof value !== "bigint" && ADMITS.MongoDB(value, field),
};

const oneLine = (value) =>
  inspect(value, { depth: null, breakLength: Infinity, compact: true });

function assertSame(actual, expected) {
  for (const name of Object.keys({ ...actual, ...expected })) {
    if (isDeepStrictEqual(actual[name], expected[name])) continue;
    throw new Error(
      `${name} is ${oneLine(actual[name])}, not ${oneLine(expected[name])}`,
    );
  }
}

/** Checks a query's page, the next, and the way back. Says whether there was a next. */
async function checkPages(fixture, rows, list, { query, scope }) {
  const all = expectedRows(fixture, rows, query, scope);
  const shown = shownPointers(fixture, query.fields);

  async function check(position, start, end) {
    const asked = { ...query, offset: undefined, ...position };
    const page = await list(throughUrl(fixture, asked), { scope });
    const wanted = all.slice(start, end);
    const keys = (records) => records.map(({ shelf, id }) => `${shelf}/${id}`);
    assertSame({ keys: keys(page.data) }, { keys: keys(wanted) });
    page.data.forEach((record, at) =>
      assertSame(flatten(fixture, record), flatten(fixture, wanted[at], shown)),
    );
    assertSame(
      { next: page.next !== null, prev: page.prev !== null, total: page.total },
      {
        next: end < all.length,
        prev: start > 0 && wanted.length > 0,
        total: query.count && all.length,
      },
    );
    return page;
  }

  const { offset = 0, limit } = query;
  const end = offset + limit;
  const first = await check({ offset }, offset, end);
  if (!first.next) return false;
  const second = await check({ after: first.next }, end, end + limit);
  await check({ before: second.prev }, offset, end);
  return true;
}

export async function checkRandomQueries(fixture, rows, list, random, count) {
  const faults = [];
  let followed = 0;
  for (let run = 0; run < count && faults.length < 5; run++) {
    const request = randomQuery(fixture, random);
    try {
      if (await checkPages(fixture, rows, list, request)) followed++;
    } catch (error) {
      faults.push(`query ${run}: ${oneLine(request)}\n${error.message}`);
    }
  }
  if (faults.length > 0) expect.fail(faults.join("\n"));
  // Or the filters match too little to prove anything.
  expect(followed).toBeGreaterThan(count / 3);
}

export function randomQueries(name, engine) {
  it(`agrees with the oracle on ${QUERIES} random queries, and the pages beside them`, async () => {
    const fixture = awkwardFixture(ADMITS[name]);
    const random = seeded(SEED);
    const rows = awkwardRows(fixture, random, 48);
    const list = await engine().load(fixture, rows);
    await checkRandomQueries(fixture, rows, list, random, QUERIES);
  });

  it(`agrees with it on ${UNUSUAL_QUERIES} more, over the rarer types and storages`, async () => {
    const fixture = unusualFixture(engine().driver?.dialect ?? name);
    const random = seeded(SEED);
    const rows = unusualRows(fixture, random, 48);
    const list = await engine().load(fixture, rows);
    await checkRandomQueries(fixture, rows, list, random, UNUSUAL_QUERIES);
  });

  it("agrees with it on the facets and statistics of every type and storage", async () => {
    for (const [fixture, makeRows] of [
      [awkwardFixture(ADMITS[name]), awkwardRows],
      [unusualFixture(engine().driver?.dialect ?? name), unusualRows],
    ]) {
      const rows = makeRows(fixture, seeded(SEED), 30);
      await checkEverySummary(
        fixture,
        rows,
        await engine().load(fixture, rows),
      );
    }
  });
}
