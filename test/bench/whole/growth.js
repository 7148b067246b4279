// What ten times the rows, the related rows or a facet's values cost.

import assert from "node:assert/strict";
import { figure } from "../measure.js";
import { ours } from "./ours.js";
import { takeTurns } from "./turns.js";

const sum = (numbers) => numbers.reduce((a, b) => a + b);

/** `search` asks for about so many, and `count` says how many a page was made from. */
const GROWTH = [
  {
    title: "Rows in a page, 100 to 1,000",
    resource: "plainBook",
    sizes: [100, 1000],
    search: (size) => `limit=${size}`,
    count: ({ data }) => data.length,
  },
  {
    title: "Included rows, 300 to 3,000",
    resource: "book",
    sizes: [300, 3000],
    search: (size) => `limit=${size / 3}&fields=/id&include=reviews`,
    count: ({ data }) => sum(data.map(({ reviews }) => reviews.length)),
  },
  {
    title: "A facet's values, 10 to 100",
    resource: "review",
    sizes: [10, 100],
    search: (size) => `filter=/id+lte+${size}&facets=/text&limit=1`,
    count: ({ facets }) => facets["/text"].values.length,
  },
  {
    title: "A facet's values, 1,000 to 10,000, cut to 100",
    resource: "review",
    sizes: [1000, 10_000],
    search: (size) => `filter=/id+lte+${size}&facets=/text&limit=1&count=true`,
    count: ({ total }) => total,
  },
];

/** For each kind of growth, its title and how many times as long the larger request takes. */
export async function measureGrowth(generated, engine) {
  const rows = [];
  for (const { title, resource, sizes, search, count } of GROWTH) {
    const run = ours(generated, resource, engine, false);
    for (const size of sizes)
      assert.equal(count(JSON.parse(await run(search(size)))), size);
    const [small, large] = await takeTurns(
      sizes.map((size) => ({ run, inputs: [search(size)] })),
      1,
    );
    rows.push([title, figure(large.wall / small.wall)]);
  }
  return rows;
}
