// Every engine that can be run, behind one face: `load(fixture, rows)` gives `list(query, options)`.

import { aggregate, find } from "mingo";
import { memory } from "../../../templates/db/memory.js";
import { mongodb } from "../../../templates/db/mongodb.js";
import { ON_SERVERS, SQL_DRIVERS } from "./drivers.js";
import { valueAt } from "./fixture.js";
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
        memory(storage).list(query, rows, options),
  };
}

function mingoEngine() {
  return {
    close() {},
    load(fixture, rows) {
      const documents = rows.map((row) => toDocument(fixture, row));
      const collection = {
        find(filter, { projection, sort, skip, limit }) {
          let cursor = find(documents, filter, projection);
          if (sort) cursor = cursor.sort(sort);
          if (skip) cursor = cursor.skip(skip);
          return { toArray: () => cursor.limit(limit).all() };
        },
        aggregate: (stages) => ({
          toArray: () => aggregate(structuredClone(documents), stages),
        }),
        countDocuments: (filter) => find(documents, filter).all().length,
      };
      const backend = mongodb(fixture.storage);
      return (query, options) => backend.list(query, collection, options);
    },
  };
}

function toDocument({ fields, columns }, row) {
  const toBson = (value, pointer) => {
    const { type, items = type, storage } = fields[pointer] ?? {};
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

export const ENGINES = Object.entries({
  ...(!ON_SERVERS && { memory: memoryEngine, mingo: mingoEngine }),
  ...Object.fromEntries(
    Object.entries(SQL_DRIVERS).map(([name, open]) => [
      name,
      () => sqlEngine(open),
    ]),
  ),
});
