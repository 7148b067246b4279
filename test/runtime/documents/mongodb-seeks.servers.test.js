import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { mongodb } from "../../../templates/db/mongodb.js";
import { fixture } from "../engines/fixture.js";
import { LACKS_MONGODB, MONGO_STORES } from "../engines/mongo-stores.js";

const { storage } = fixture("Item", {
  "/id": { type: "integer" },
  "/v": { type: "string" },
});
const items = mongodb(storage);

describe.skipIf(LACKS_MONGODB)("on MongoDB (MONGODB_URL)", () => {
  let store, collection;
  beforeAll(async () => {
    store = await MONGO_STORES.MongoDB();
    const others = Array.from({ length: 2000 }, (_, at) => `x${at}`);
    const texts = ["abc", "abc😀", "abcde", "a.|b", "a.|😀b", ...others];
    collection = await store.fill(
      "item",
      texts.map((v, id) => ({ id, v })),
    );
    await collection.createIndex({ v: 1 });
  });
  afterAll(() => store?.close());

  it.each([
    ["abc_*", ["abc😀", "abcde"]],
    ["abc_", ["abc😀"]],
    ["a.|_b", ["a.|😀b"]],
    ["ab*e", ["abcde"]],
  ])("seeks the start of `like %j`", async (like, expected) => {
    const query = { filter: { "/v": { like } } };
    const { data } = await items.list(query, collection);
    expect(data.map(({ v }) => v)).toEqual(expected);
    const { filter, options } = items.find(query);
    const { executionStats } = await collection
      .find(filter, options)
      .explain("executionStats");
    expect(executionStats.totalKeysExamined).toBeLessThan(10);
    expect(executionStats.totalDocsExamined).toBeLessThan(10);
  });
});
