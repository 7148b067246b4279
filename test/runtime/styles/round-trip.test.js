import querystring from "node:querystring";
import fc from "fast-check";
import qs from "qs";
import { describe, expect, test } from "vitest";
import { QueryError } from "../../../templates/query/errors.ts";
import { checkQuery, toQuery } from "../../../templates/query/checked-query.ts";
import { runs } from "../../support/tier.js";
import { queriesOf } from "./queries.js";
import { AWKWARD, parsed, resourceIn } from "./resources.js";

const RUNS = { seed: 4, numRuns: runs(150, 600) };

describe.each(["jsonapi", "nodebrick"])("%s", (style) => {
  const resource = resourceIn(style, AWKWARD);
  const queries = queriesOf(resource, AWKWARD);

  test("parse gives back what stringify took, however the URL is handed over", () => {
    fc.assert(
      fc.property(queries, (written) => {
        const query = toQuery(checkQuery(resource["~contract"], written));
        const search = resource.stringify(written);
        const url = new URL(`http://localhost/books?${search}`);
        expect(url.search.slice(1)).toBe(search);
        const sorted = new URLSearchParams(search);
        sorted.sort();
        const inputs = [search, url, url.searchParams, sorted];
        for (const input of [
          ...inputs,
          querystring.parse(search),
          qs.parse(search),
        ])
          expect(parsed(resource, input)).toEqual(query);
        expect(resource.stringify(query)).toBe(search);
      }),
      RUNS,
    );
  });

  test("every field can be sorted, filtered, compared with and selected", () => {
    for (const [pointer, field] of Object.entries(resource.fields)) {
      if (field.type !== "string") continue;
      const query = {
        sort: [`${pointer}:desc`],
        filter: {
          [pointer]: { eq: "x" },
          or: [{}, { "/title": { gt: { field: pointer } } }],
        },
        fields: [pointer],
        limit: 20,
      };
      const search = resource.stringify(query);
      expect(parsed(resource, search)).toEqual(query);
      expect(parsed(resource, qs.parse(search))).toEqual(query);
    }
  });

  test("a damaged URL gives an error or a query that can be written again", () => {
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(4),
      fc.constantFrom("", ..."[]{}(),:_$\\&=%0"),
    );
    fc.assert(
      fc.property(
        queries,
        fc.array(edit, { maxLength: 3 }),
        fc.boolean(),
        (query, edits, lenient) => {
          let search = resource.stringify(query);
          for (const [place, length, text] of edits) {
            const at = place % (search.length + 1);
            search = search.slice(0, at) + text + search.slice(at + length);
          }
          const { error, value } = resource.parse("?" + search, { lenient });
          if (error) {
            expect(error).toBeInstanceOf(QueryError);
            expect(error.parameter).toBeDefined();
          } else {
            expect(parsed(resource, resource.stringify(value))).toEqual(value);
          }
        },
      ),
      RUNS,
    );
  });

  test.each([
    [
      "or",
      (inner) => ({
        or: [{ "/id": { eq: 1 } }, { "/id": { gt: 1 }, ...inner }],
      }),
    ],
    ["not", (inner) => ({ not: inner })],
  ])("the deepest %s that a filter may have crosses the wire", (_, wrap) => {
    let filter = { "/price": { gt: { field: "/rating" } } };
    for (let level = 0; level < 32; level++) filter = wrap(filter);
    const search = resource.stringify({ filter });
    expect(parsed(resource, search).filter).toEqual(filter);
    expect(parsed(resource, qs.parse(search)).filter).toEqual(filter);
    expect(() => resource.stringify({ filter: wrap(filter) })).toThrow(
      /32 levels/,
    );
  });

  test("the widest or keeps the order of its branches", () => {
    const or = Array.from({ length: 256 }, (_, id) => ({ "/id": { eq: id } }));
    const search = resource.stringify({ filter: { or } });
    expect(parsed(resource, search).filter).toEqual({ or });
    expect(parsed(resource, qs.parse(search)).filter).toEqual({ or });
  });
});
