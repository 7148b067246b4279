import { deepStrictEqual } from "node:assert";
import { expect } from "vitest";
import { Oracle } from "./oracle.js";
import { randomRequest } from "./requests.js";
import { facetsOf, statsOf } from "./summaries-oracle.js";

/** The query as a server gets it: written to a URL, and parsed. */
export function throughUrl(resource, query) {
  const { error, value } = resource.parse("?" + resource.stringify(query));
  if (error) throw error;
  return value;
}

/** Checks a query's page, the next, and the way back. Says whether there was a next. */
async function checkPages(generated, rows, list, { name, query, options }) {
  const oracle = new Oracle(rows, name, options);
  const all = oracle.records(name, query);
  const summaries = [
    facetsOf(oracle, name, query),
    statsOf(oracle, name, query),
  ];

  async function check(position, start) {
    const asked = throughUrl(generated(name), { ...query, ...position });
    const page = await list(name, asked, options);
    const end = start + query.limit;
    deepStrictEqual(
      [page.data, page.total, page.next !== null, page.prev !== null],
      [
        all.slice(start, end),
        query.count ? all.length : undefined,
        end < all.length,
        start > 0,
      ],
    );
    deepStrictEqual([page.facets, page.stats], summaries);
    return page;
  }

  const first = await check({}, 0);
  if (!first.next) return false;
  const second = await check({ after: first.next }, query.limit);
  await check({ before: second.prev }, 0);
  return true;
}

export async function checkRandomRequests(
  { generated, rows, list },
  random,
  count,
) {
  const faults = [];
  let followed = 0;
  for (let run = 0; run < count && faults.length < 3; run++) {
    const request = randomRequest(random);
    try {
      if (await checkPages(generated, rows, list, request)) followed++;
    } catch (error) {
      // A few random filters pass the limit on subqueries.
      if (error.name === "LimitError" && /subqueries/.test(error.message))
        continue;
      faults.push(`${run}: ${JSON.stringify(request)}\n${error.message}`);
    }
  }
  if (faults.length > 0) expect.fail(faults.join("\n\n"));
  // Or the filters match too little to prove anything.
  expect(followed).toBeGreaterThan(count / 3);
}
