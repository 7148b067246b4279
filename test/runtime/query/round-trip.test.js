import fc from "fast-check";
import { expect, it } from "vitest";
import { QueryError } from "../../../templates/query/errors.ts";
import { Order } from "../../../templates/query/order.ts";
import { readNumber } from "../../../templates/query/literals.ts";
import { queries } from "./arbitraries.js";
import { item } from "./resources.js";

const seeded = { seed: 20261221, numRuns: 500 };

function reversed(value) {
  if (Array.isArray(value)) return value.map(reversed);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, member]) => [key, reversed(member)]),
  );
}

it("parses back what it writes, however the text reaches it", () => {
  fc.assert(
    fc.property(queries(item), (query) => {
      const text = item.stringify(query);
      const url = new URL(`https://example.com/items?${text}#top`);
      expect(url.search.slice(1)).toBe(text);
      for (const input of [
        text,
        url,
        url.href,
        url.searchParams,
        Object.fromEntries(url.searchParams),
      ]) {
        expect(item.parse(input)).toEqual({ error: null, value: query });
      }
    }),
    seeded,
  );
});

it("gives needless groups one stable form", () => {
  fc.assert(
    fc.property(queries(item, true), (query) => {
      const text = item.stringify(query);
      const { value } = item.parse(text);
      expect(item.stringify(value)).toBe(text);
      expect(item.parseFilter(item.formatFilter(query.filter)).value).toEqual(
        value.filter,
      );
    }),
    seeded,
  );
});

it("writes the same text whatever the order of keys", () => {
  fc.assert(
    fc.property(
      queries(item, true),
      (query) => item.stringify(reversed(query)) === item.stringify(query),
    ),
    seeded,
  );
});

it("reads back an Order's text, with and without the whitelist", () => {
  fc.assert(
    fc.property(queries(item), ({ sort }) => {
      const order = item.parseSort(
        new URLSearchParams(item.stringify({ sort })).get("sort") ?? "/id",
      ).value;
      expect(Order.parse(String(order))).toEqual(order);
      expect(item.stringify({ sort: item.sort.of(String(order)) })).toBe(
        item.stringify({ sort }),
      );
    }),
    seeded,
  );
});

it("answers anything with a value or an error", () => {
  const names = fc.constantFrom(
    "sort",
    "filter",
    "fields",
    "limit",
    "after",
    "count",
    "search",
  );
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
  });
  fc.assert(
    fc.property(fc.oneof(anything, fc.dictionary(names, anything)), (input) => {
      for (const read of [item.parse, item.parseSort, item.parseFilter]) {
        const { error, value } = read(input);
        expect(
          value === null ? error instanceof QueryError : error === null,
        ).toBe(true);
      }
    }),
    seeded,
  );
});

it("reads a short decimal exactly as Number does", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[\d.]{0,3}\d{0,8}\.?\d{0,8}$/), (text) => {
      const number = text === "" ? NaN : Number(text);
      fc.pre(!(number > Number.MAX_SAFE_INTEGER));
      expect(readNumber(text)).toBe(isNaN(number) ? text : number);
    }),
    { ...seeded, numRuns: 5000 },
  );
});
