import { expect } from "vitest";
import { throughUrl } from "./fixture.js";

/**
 * Follows `next` at page size 1, then `prev` from the end, and holds both to the unpaged order.
 * Gives the unpaged records.
 */
export async function walk(fixture, list, query) {
  const fetch = (more) => list(throughUrl(fixture, { ...query, ...more }));
  const { data: unpaged } = await fetch({});

  let page = await fetch({ limit: 1 });
  const forwards = [...page.data];
  while (page.next && forwards.length <= unpaged.length) {
    page = await fetch({ limit: 1, after: page.next });
    forwards.push(...page.data);
  }
  expect(forwards).toEqual(unpaged);

  const backwards = [...page.data];
  while (page.prev && backwards.length <= unpaged.length) {
    page = await fetch({ limit: 1, before: page.prev });
    backwards.unshift(...page.data);
  }
  expect(backwards).toEqual(unpaged);
  return unpaged;
}

export const idsOf = (records) => records.map(({ id }) => id);

/** Rows with the ids 1, 2, 3 and these values at `v`. Undefined leaves it out. */
export const rowsOf = (values) =>
  values.map((v, at) => ({ id: at + 1, ...(v !== undefined && { v }) }));
