// Decimal128 and Long on a real MongoDB, which mingo cannot stand in for.

import { Decimal128, Long } from "mongodb";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { mongodb } from "../../../templates/db/mongodb.js";
import { fixture } from "../engines/fixture.js";
import { LACKS_MONGODB, MONGO_STORES } from "../engines/mongo-stores.js";
import { idsOf, rowsOf, walk } from "../engines/walk.js";

const number = { type: "number" };
const decimal = { type: "string", format: "decimal" };
const int64 = { type: "string", format: "int64" };
const d = Decimal128.fromString;

describe.skipIf(LACKS_MONGODB)("MongoDB", () => {
  let store;
  beforeAll(async () => void (store = await MONGO_STORES.MongoDB()));
  afterAll(() => store?.close());

  async function open(field, values) {
    const item = fixture("Item", { "/id": { type: "integer" }, "/v": field });
    const collection = await store.fill("item", rowsOf(values));
    const backend = mongodb(item.storage);
    return {
      item,
      collection,
      backend,
      list: (query) => backend.list(query, collection),
    };
  }

  // The double of 19.99 lies below it, and that of 0.1 above.
  it.each([
    [number, 19.99],
    [number, 0.1],
    [decimal, 19.99],
    [decimal, 0.1],
  ])(
    "takes a Decimal128 and a double for one number, in %j at %d",
    async (field, value) => {
      const { list } = await open(field, [
        d("0.05"),
        d(String(value)),
        value,
        d("20"),
      ]);
      const find = async (condition) =>
        idsOf((await list({ filter: { "/v": condition } })).data);
      expect(await find({ eq: value })).toEqual([2, 3]);
      expect(await find({ nin: [value, 20] })).toEqual([1]);
      expect(await find({ lt: value })).toEqual([1]);
      expect(await find({ lte: value })).toEqual([1, 2, 3]);
      expect(await find({ gte: value })).toEqual([2, 3, 4]);
      expect(await find({ gt: value })).toEqual([4]);
      expect(await find({ between: [value, value] })).toEqual([2, 3]);
    },
  );

  it("sorts a decimal that some documents hold as text, which page refuses", async () => {
    const { item, list, backend, collection } = await open(decimal, [
      "10",
      d("9.50"),
      25,
      "2",
    ]);
    expect(idsOf(await walk(item, list, { sort: ["/v"] }))).toEqual([
      4, 2, 1, 3,
    ]);
    const query = { sort: ["/v:desc"], limit: 1 };
    const { filter, options } = backend.find(query);
    const documents = await collection.find(filter, options).toArray();
    expect(() => backend.page(query, documents)).toThrow('"storage": "text"');
  });

  it.each([
    [number, (n) => d(`${n >> 1}.25`)],
    [decimal, (n) => d(`${n >> 1}.10`)],
    [int64, (n) => Long.fromBigInt(2n ** 60n + BigInt(n >> 1))],
  ])("seeks to a cursor on %j", async (field, valueOf) => {
    const { list, backend, collection } = await open(
      field,
      Array.from({ length: 3000 }, (_, n) => valueOf(n)),
    );
    await collection.createIndex({ v: 1, id: 1 });
    const { next } = await list({ sort: ["/v"], offset: 1500, limit: 1 });
    const query = { sort: ["/v"], after: next, limit: 20 };
    expect(idsOf((await list(query)).data).slice(0, 2)).toEqual([1502, 1503]);
    const { filter, options } = backend.find(query);
    const { executionStats } = await collection
      .find(filter, options)
      .explain("executionStats");
    expect(executionStats.totalKeysExamined).toBeLessThan(100);
    expect(executionStats.totalDocsExamined).toBeLessThan(100);
  });
});
