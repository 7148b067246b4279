// The world's rows in each kind of store. Each gives `list(name, query, options)`.

import { tableOf, WORLD } from "./world.js";

const capitalized = (word) => word[0].toUpperCase() + word.slice(1);

/** Rows by table, each with its columns' types. */
function tablesOf(rows) {
  const tables = Object.entries(WORLD).map(([name, resource]) => {
    const { key, fields, lists, maps } = resource;
    const json = Object.keys({ ...lists, ...maps });
    const types = Object.fromEntries([
      ...Object.entries(fields).map(([one, { type }]) => [one, type]),
      ...json.map((one) => [one, "json"]),
    ]);
    return { table: tableOf(name), key, types, rows: rows[name] };
  });
  const types = { playlist_code: "string", track_id: "integer" };
  return [
    ...tables,
    { table: "playlist_track", types, rows: rows.playlist_track },
  ];
}

/** Replaces the tables that the driver has. */
export async function fillTables({ dialect, run }, rows) {
  const isSqlite = dialect === "sqlite";
  const quote = (name) => (dialect === "mysql" ? `\`${name}\`` : `"${name}"`);
  const SQL_TYPES = {
    integer: "integer",
    string: "varchar(20)",
    date: isSqlite ? "text" : "date",
    json: { postgres: "jsonb", mysql: "json", sqlite: "text" }[dialect],
  };
  const literal = (value) => {
    if (value === null || typeof value === "number") return String(value);
    return `'${typeof value === "string" ? value : JSON.stringify(value)}'`;
  };
  for (const { table, key, types, rows: own } of tablesOf(rows)) {
    const names = Object.keys(types);
    const parts = names.map((one) => `${quote(one)} ${SQL_TYPES[types[one]]}`);
    if (key) parts.push(`PRIMARY KEY (${key.map(quote)})`);
    const values = own.map((row) => names.map((one) => literal(row[one])));
    await run(`DROP TABLE IF EXISTS ${table}`, []);
    await run(`CREATE TABLE ${table} (${parts})`, []);
    await run(`INSERT INTO ${table} VALUES (${values.join("), (")})`, []);
    // Without statistics PostgreSQL takes these tables for large, and spends seconds compiling each plan.
    if (dialect === "postgres") await run(`ANALYZE ${table}`, []);
  }
}

export async function inSql(generated, driver, rows) {
  await fillTables(driver, rows);
  return (name, query, options) =>
    generated(name, capitalized(driver.dialect)).list(
      query,
      driver.run,
      options,
    );
}

export function inMemory(generated, rows) {
  return async (name, query, options) =>
    generated(name, "Memory").list(query, rows[name], {
      ...options,
      related: rows,
    });
}

export async function inMongo(generated, store, rows) {
  // A nil is null in every other document, and missing in the rest.
  const toDocument = (types) => (row, at) =>
    Object.fromEntries(
      Object.entries(row)
        .filter(([, value]) => value !== null || at % 2 === 0)
        .map(([one, value]) => [
          one,
          types[one] === "date" ? new Date(value) : value,
        ]),
    );
  const collections = {};
  for (const { table, types, rows: own } of tablesOf(rows))
    collections[table] = await store.fill(table, own.map(toDocument(types)));
  return (name, query, options) =>
    generated(name, "Mongodb").list(query, collections[tableOf(name)], options);
}
