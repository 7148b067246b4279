// MongoDB, and mingo where there is no server. Each gives { fill, close }, and
// `fill(name, documents)` replaces a collection and gives it.

import { randomBytes } from "node:crypto";
import { aggregate, find } from "mingo";
import { ON_SERVERS } from "./drivers.js";

function openMingo() {
  const collections = new Map();
  const collectionResolver = (name) => structuredClone(collections.get(name));
  return {
    close() {},
    fill(name, documents) {
      collections.set(name, documents);
      return {
        find(filter, { projection, sort, skip, limit }) {
          let cursor = find(documents, filter, projection);
          if (sort) cursor = cursor.sort(sort);
          if (skip) cursor = cursor.skip(skip);
          return { toArray: () => cursor.limit(limit).all() };
        },
        aggregate: (stages) => ({
          toArray: () =>
            aggregate(structuredClone(documents), stages, {
              collectionResolver,
            }),
        }),
        countDocuments: (filter) => find(documents, filter).all().length,
      };
    },
  };
}

async function openMongodb() {
  const { MongoClient } = await import("mongodb");
  const client = await MongoClient.connect(process.env.MONGODB_URL);
  const database = client.db("ordery_test_" + randomBytes(6).toString("hex"));
  return {
    async close() {
      await database.dropDatabase();
      await client.close();
    },
    async fill(name, documents) {
      const collection = database.collection(name);
      await collection.deleteMany({});
      // The driver would give the caller's objects an `_id`.
      if (documents.length > 0)
        await collection.insertMany(documents.map((one) => ({ ...one })));
      return collection;
    },
  };
}

export const LACKS_MONGODB = ON_SERVERS && !process.env.MONGODB_URL;

export const MONGO_STORES = ON_SERVERS
  ? { ...(!LACKS_MONGODB && { MongoDB: openMongodb }) }
  : { mingo: openMingo };
