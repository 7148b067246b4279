// The world's rows in each engine.

import { Decimal128, Long, UUID } from "mongodb";
import { encode } from "../engines/column-types.js";
import { fixture } from "../engines/fixture.js";
import { createTable } from "../engines/sql-table.js";
import { COLUMNS, ITEM, WORLD } from "./world.js";

const tableOf = (name) =>
  fixture(
    name,
    Object.fromEntries(
      Object.entries(COLUMNS).map(([one, field]) => ["/" + one, field]),
    ),
    { objects: { "/acts": {}, "/labels": {} } },
  );

function randomMembers(fields, random) {
  const valueOf = ({ pool, items, nullable }) => {
    if (nullable && random.chance(0.2)) return null;
    return items ? pool.filter(() => random.chance(0.5)) : random.pick(pool);
  };
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, valueOf(field)]),
  );
}

/** Rows by resource name. */
export function randomRows(random, length) {
  const row = (_, at) => ({
    ...randomMembers(COLUMNS, random),
    id: at + 1,
    acts: random.list(0, 2, () => randomMembers(ITEM, random)),
    labels: { colour: random.pick(COLUMNS.name.pool) },
  });
  return Object.fromEntries(
    Object.keys(WORLD).map((name) => [name, Array.from({ length }, row)]),
  );
}

// Each of these gives `list(name, query)`. `code` has the generated exports.

const backEnd = (code, name, suffix) => code[name.toLowerCase() + suffix];

export function inMemory(code, rows) {
  return (name, query) =>
    backEnd(code, name, "Memory").list(query, rows[name], { related: rows });
}

export async function inSql(code, rows, driver) {
  for (const name of Object.keys(WORLD))
    await createTable(driver, tableOf(name), rows[name]);
  // Without statistics PostgreSQL expects large tables, and compiles each statement.
  if (driver.dialect === "postgres")
    await driver.run("ANALYZE venue, event, ticket");
  const suffix = driver.dialect.replace(/./, (first) => first.toUpperCase());
  return (name, query) => backEnd(code, name, suffix).list(query, driver.run);
}

const toDate = (text) => new Date(text);
const BSON_COLUMNS = {
  day: toDate,
  at: toDate,
  price: Decimal128.fromString,
  hash: Decimal128.fromString,
  serial: (text) => Long.fromString(text),
  bytes: (text) => new UUID(text),
  acts: (items) => items.map(toDocument),
};

function toDocument(row) {
  return Object.fromEntries(
    Object.entries(row).map(([name, value]) => [
      name,
      (value && BSON_COLUMNS[name]?.(value)) ?? value,
    ]),
  );
}

export async function inMongo(code, rows, store) {
  const collections = {};
  for (const name of Object.keys(WORLD)) {
    const table = tableOf(name);
    const documents = rows[name].map((row) => toDocument(encode(table, row)));
    collections[name] = await store.fill(name.toLowerCase(), documents);
  }
  return (name, query) =>
    backEnd(code, name, "Mongodb").list(query, collections[name], { UUID });
}
