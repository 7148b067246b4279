// The rarer types and storages on N1QL, whose statements the model runs.

import { expect, it } from "vitest";
import { n1ql } from "../../../templates/db/n1ql.ts";
import { runs } from "../../support/tier.js";
import { encode } from "../engines/column-types.js";
import { checkRandomQueries } from "../engines/random-queries.js";
import { seeded } from "../engines/random-query.js";
import { unusualFixture, unusualRows } from "../engines/unusual.js";
import { readCondition } from "./n1ql-model.js";

const SELECT =
  /(?: WHERE (.*?))?(?: ORDER BY (.*) LIMIT \$(\d+)(?: OFFSET \$(\d+))?)?$/s;
const TERM = /(.*?) (ASC|DESC)(?: NULLS (FIRST|LAST))?(?:, |$)/gs;

/** Couchbase orders MISSING, then NULL, then values. */
function comparerOf([, key, direction, nulls]) {
  const keyOf = readCondition(key, []);
  const sign = direction === "ASC" ? 1 : -1;
  return (a, b) => {
    const [left, right] = [keyOf(a) ?? null, keyOf(b) ?? null];
    if (left === right) return 0;
    const nil = { FIRST: -1, LAST: 1 }[nulls] ?? -sign;
    if (left === null || right === null) return left === null ? nil : -nil;
    return left < right ? -sign : sign;
  };
}

function runOn(documents) {
  return (text, values) => {
    const [, where = "TRUE", order, limit, offset] = SELECT.exec(
      text.replace(/^.*? AS `_doc`/s, ""),
    );
    const holds = readCondition(where, values);
    const found = documents
      .map((_doc) => ({ _doc }))
      .filter((row) => holds(row) === true);
    if (!order) return [{ count: found.length }];
    const comparers = Array.from(order.matchAll(TERM), comparerOf);
    const start = values[offset - 1] ?? 0;
    const aliases = [...text.matchAll(/ELSE (\S+) END AS `(_cursor\d+)`/g)];
    return found
      .sort((a, b) =>
        comparers.reduce((sign, compare) => sign || compare(a, b), 0),
      )
      .slice(start, start + values[limit - 1])
      .map((row) => ({
        ...row._doc,
        ...Object.fromEntries(
          aliases.map(([, name, alias]) => [
            alias,
            readCondition(name, [])(row),
          ]),
        ),
      }));
  };
}

it("agrees with the oracle on random queries, and the pages beside them", async () => {
  const fixture = unusualFixture("N1QL");
  const random = seeded(Number(process.env.SEED ?? 1));
  const rows = unusualRows(fixture, random, 48);
  // The fixture declares no optional property, so its documents lack none.
  const nulls = Object.fromEntries(
    fixture.columns.map(({ name }) => [name, null]),
  );
  const run = runOn(rows.map((row) => ({ ...nulls, ...encode(fixture, row) })));
  const list = (query, options) =>
    n1ql(fixture.storage).list(query, run, options);
  await checkRandomQueries(fixture, rows, list, random, runs(30, 300));
});

it("writes an int64 in its digits, which a parameter would round", () => {
  const { where } = n1ql(unusualFixture("N1QL").storage);
  expect(where({ "/serial": { eq: "9007199254740993" } })).toEqual({
    text: "TO_NUMBER(`serial`) == 9007199254740993",
    values: [],
  });
});
