// Every engine that can be run, behind one face: `load(fixture, rows)` gives `list(query, options)`.

import { Decimal128, Long, UUID } from "mongodb";
import { memory } from "../../../templates/db/memory.js";
import { memorySummaries } from "../../../templates/db/memory/summaries.js";
import { mongodb } from "../../../templates/db/mongodb.js";
import { mongodbSummaries } from "../../../templates/db/mongodb/summaries.js";
import { encode } from "./column-types.js";
import { ON_SERVERS, SQL_DRIVERS } from "./drivers.js";
import { valueAt } from "./fixture.js";
import { MONGO_STORES } from "./mongo-stores.js";
import { createTable } from "./sql-table.js";

async function sqlEngine(open) {
  const driver = await open();
  return {
    driver,
    close: driver.close,
    async load(fixture, rows) {
      const backend = await createTable(driver, fixture, rows);
      return (query, options) => backend.list(query, driver.run, options);
    },
  };
}

function memoryEngine() {
  return {
    close() {},
    load:
      ({ storage }, rows) =>
      async (query, options) =>
        memory(storage, undefined, memorySummaries).list(query, rows, options),
  };
}

async function mongoEngine(open) {
  const store = await open();
  return {
    close: store.close,
    async load(fixture, rows) {
      const collection = await store.fill(
        fixture.storage.spec.table.at(-1),
        rows.map((row) => toDocument(fixture, encode(fixture, row))),
      );
      const backend = mongodb(fixture.storage, undefined, mongodbSummaries);
      return (query, options) =>
        backend.list(query, collection, { UUID, ...options });
    },
  };
}

/** What a document holds in place of each column type. mingo knows none of the driver's classes. */
const BSON_TYPES = ON_SERVERS
  ? {
      money: Decimal128.fromString,
      uint8: Decimal128.fromString,
      "decimal[]": Decimal128.fromString,
      int8: (text) => Long.fromString(text),
      bytes: (text) => new UUID(text),
    }
  : { money: Number, int8: Number };

function toDocument({ fields, columns }, row) {
  const toBson = (value, pointer) => {
    const { type, items = type, storage, as, format } = fields[pointer] ?? {};
    const make = format || storage === "binary" ? BSON_TYPES[as] : undefined;
    if (make && typeof value === "string") return make(value);
    if (typeof value === "string")
      return items?.startsWith("date") && storage !== "text"
        ? new Date(value)
        : value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value))
      return value.map((item, at) =>
        toBson(item, type ? pointer : `${pointer}/${at}`),
      );
    return Object.fromEntries(
      Object.entries(value).map(([name, member]) => [
        name,
        toBson(member, `${pointer}/${name}`),
      ]),
    );
  };
  return Object.fromEntries(
    columns
      .map(({ name, names, pointer }) => [
        name,
        toBson(valueAt(row, names), pointer),
      ])
      .filter(([, value]) => value !== undefined),
  );
}

const opening = (toEngine, stores) =>
  Object.entries(stores).map(([name, open]) => [name, () => toEngine(open)]);

export const ENGINES = [
  ...(ON_SERVERS ? [] : [["memory", memoryEngine]]),
  ...opening(mongoEngine, MONGO_STORES),
  ...opening(sqlEngine, SQL_DRIVERS),
];
