// Two databases that differ only in what a caller may not see must give that caller the same answers.

import { expect } from "vitest";
import { throughUrl } from "./check.js";
import { randomRequest } from "./requests.js";
import { randomRow } from "./rows.js";
import { WORLD } from "./world.js";

const TENANT = { "/tenant": { eq: 1 } };
const SCOPES = Object.fromEntries(
  Object.keys(WORLD).map((name) => [name, TENANT]),
);

/** Every secret is changed, and the other tenant's rows are changed, removed and added to. */
function withOtherSecrets(rows, random) {
  const changed = { ...rows };
  for (const [name, { key }] of Object.entries(WORLD)) {
    const foreign = (keys) => ({
      ...randomRow(name, random),
      ...keys,
      tenant: 2,
    });
    const keysOf = (row) =>
      Object.fromEntries(key.map((one) => [one, row[one]]));
    changed[name] = rows[name].flatMap((row) => {
      if (row.tenant !== 1)
        return random.chance(0.3) ? [] : [foreign(keysOf(row))];
      const text = JSON.stringify(row).replace(/"secret":"s/g, '"secret":"t');
      return [JSON.parse(text)];
    });
    // These are the keys that dangle in the first database.
    const last = { id: 99, code: "gone", region: "asia", no: 1 };
    changed[name].push(foreign(keysOf(last)));
  }
  return changed;
}

async function answers(generated, list, requests) {
  const all = [];
  for (const { name, query } of requests) {
    const ask = (more) =>
      list(name, throughUrl(generated(name), { ...query, ...more }), {
        scopes: SCOPES,
      });
    try {
      const page = await ask({ count: true });
      all.push([page, page.next && (await ask({ after: page.next }))]);
    } catch (error) {
      all.push(error.message);
    }
  }
  return all;
}

/** `open(rows)` gives `list` over those rows. */
export async function checkNothingLeaks(
  { generated, rows, open },
  random,
  count,
) {
  const requests = random.list(count, count, () => randomRequest(random));
  const before = await answers(generated, await open(rows), requests);
  const changed = withOtherSecrets(rows, random);
  const after = await answers(generated, await open(changed), requests);
  for (const [at, request] of requests.entries())
    expect(after[at], JSON.stringify(request)).toEqual(before[at]);
  expect(JSON.stringify(before)).not.toMatch(/secret|tenant|artistid/);
  const paged = before.filter((answer) => Array.isArray(answer) && answer[1]);
  expect(paged.length).toBeGreaterThan(count / 4);
}
