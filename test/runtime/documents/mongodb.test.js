import fc from "fast-check";
import { aggregate, Query } from "mingo";
import { BSON, Decimal128, Long, ObjectId } from "mongodb";
import { describe, expect, it } from "vitest";
import { mongodb } from "../../../templates/db/mongodb.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { resourceWith } from "../query/resources.js";
import { runs } from "../../support/tier.js";
import {
  filters,
  idsOf,
  inMemory,
  rows,
  sorts,
  storage,
  walk,
} from "./catalogue.js";

/** What the server would be sent, through the driver's own serializer. */
const sent = (value) => BSON.deserialize(BSON.serialize({ value })).value;

function collectionOf(documents) {
  const run = (stages) => ({
    toArray: () => aggregate(documents, sent(stages)),
  });
  return {
    aggregate: run,
    find: (filter, { sort, skip = 0, limit, projection }) =>
      run([
        { $match: filter },
        { $sort: sort },
        { $skip: skip },
        { $limit: limit },
        ...(projection ? [{ $project: projection }] : []),
      ]),
    countDocuments: (filter) => new Query(filter).find(documents).all().length,
  };
}

const asDate = (text) => text && new Date(text);
const collection = collectionOf(
  sent(
    rows.map((row) => ({ ...row, day: asDate(row.day), at: asDate(row.at) })),
  ),
);
const items = mongodb(storage);

describe("on mingo", () => {
  it("filters as memory does, also by names that no path can spell", () =>
    fc.assert(
      fc.asyncProperty(filters, async (filter) => {
        const query = { filter, limit: 100, count: true, fields: ["/id"] };
        expect(await items.list(query, collection)).toEqual(
          inMemory.list(query, rows),
        );
      }),
      { seed: 2, numRuns: runs(150, 600) },
    ));

  it("pages through every sort in both directions", () =>
    fc.assert(
      fc.asyncProperty(sorts, async (sort) => {
        const ids = idsOf(inMemory.list({ sort, limit: 100 }, rows));
        expect(
          await walk((query) => items.list(query, collection), {
            sort,
            limit: 7,
          }),
        ).toEqual({ forwards: ids, backwards: ids });
      }),
      { seed: 3, numRuns: 40 },
    ));

  it.each(["eq", "gt", "gte", "lt", "lte", "neq"])(
    "%s is exact between two milliseconds",
    async (operator) => {
      for (const pointer of ["/at", "/atText"]) {
        const query = {
          filter: { [pointer]: { [operator]: "2025-01-01T00:00:00.086068Z" } },
          limit: 100,
        };
        expect(idsOf(await items.list(query, collection))).toEqual(
          idsOf(inMemory.list(query, rows)),
        );
      }
    },
  );

  it("matches across line breaks, by whole characters, and with many wildcards", async () => {
    const titles = ["a\nb", "ab\n", "😀", "a".repeat(10_000)];
    const texts = collectionOf(titles.map((title, id) => ({ id, title })));
    const like = async (pattern) =>
      idsOf(
        await items.list({ filter: { "/title": { like: pattern } } }, texts),
      );
    expect([
      await like("a_b"),
      await like("ab"),
      await like("_"),
      await like("*a".repeat(30) + "*b"),
    ]).toEqual([[0], [], [2], []]);
  });
});

it("refuses in find what only a pipeline can sort", () => {
  expect(() => items.find({ sort: ["/day"] })).toThrow(
    "cannot put nil above the values of /day. Use pipeline",
  );
  expect(() => items.find({ sort: ["/atText"] })).toThrow("Use pipeline");
  expect(
    items.find({ sort: ["/day:desc"], fields: ["/title"], offset: 3 }).options,
  ).toEqual({
    projection: { _id: 0, title: 1, day: 1, id: 1 },
    sort: { day: -1, id: -1 },
    skip: 3,
    limit: 21,
  });
  expect(items.indexes()).toEqual([
    { key: { title: 1, id: 1 } },
    { key: { day: -1, id: -1 } },
  ]);
});

describe("BSON's own types", () => {
  const resource = resourceWith({
    fields: {
      "/id": { type: "string" },
      "/price": { type: "number" },
      "/n": { type: "integer" },
    },
    parts: [],
  });
  const properties = {
    "/id": { column: "_id", storage: "objectId" },
    "/price": { column: "price" },
    "/n": { column: "n" },
  };
  const products = mongodb(
    defineStorage(resource, {
      table: ["products"],
      indexes: [["/id"]],
      properties,
    }),
  );
  const hex = "65a1b2c3d4e5f60718293a4b";
  const document = {
    _id: new ObjectId(hex),
    price: Decimal128.fromString("1.0E-7"),
    n: Long.fromString("9007199254740993"),
  };

  function nextFilter(sort) {
    const { next } = products.page({ sort, limit: 1 }, [document, document]);
    return sent(products.find({ sort, after: next }, { ObjectId }).filter);
  }

  it("come out as JSON", () => {
    expect(products.page({}, [document]).data).toEqual([
      { id: hex, price: 1e-7, n: "9007199254740993" },
    ]);
  });

  it("go back into a cursor's filter exactly", () => {
    expect(nextFilter(["/id"])).toEqual({ _id: { $gt: document._id } });
    expect(nextFilter(["/n"]).$or[0]).toEqual({ n: { $gt: document.n } });
    expect(JSON.stringify(nextFilter(["/price"]))).toContain(
      '{"$toDecimal":"0.00000010"}',
    );
  });

  it.each([
    ["/title", document._id, '"storage": "objectId"'],
    ["/at", "2025-07-17T00:00:00Z", '"storage": "text"'],
    ["/atText", new Date(0), 'no "storage"'],
  ])(
    "stop the paging by %s when the schema does not expect them",
    (pointer, value, mend) => {
      const stored = { id: 1, [pointer.slice(1)]: value };
      expect(() =>
        items.page({ sort: [pointer], limit: 1 }, [stored, stored]),
      ).toThrow(mend);
    },
  );

  it("are never made from a value that they cannot hold", () => {
    const filterOf = (filter) =>
      sent(products.find({ filter }, { ObjectId }).filter);
    expect(filterOf({ "/id": { in: ["nope", hex] } })).toEqual({
      _id: { $in: [document._id] },
    });
    expect(filterOf({ "/n": { gt: 2n ** 63n } })).toEqual({
      n: { $gt: 2 ** 63 },
    });
    expect(() => products.find({})).toThrow("{ ObjectId }");
  });
});
