// Column types and storages, for the suites that already have an engine or an ORM open.

import { describe, expect, it } from "vitest";
import { FULL } from "../../support/tier.js";
import { fixture } from "../engines/fixture.js";
import { checkRandomQueries } from "../engines/random-queries.js";
import { seeded } from "../engines/random-query.js";
import { createTable } from "../engines/sql-table.js";
import { unusualFixture, unusualRows } from "../engines/unusual.js";
import { idsOf, rowsOf, walk } from "../engines/walk.js";
import { idsInStyle, TIER_STYLES } from "../typed/in-style.js";
import { tablesFor } from "./tables.js";
import { unreadableCases } from "./unreadable.js";

async function checkTable(
  { fixture, values, shown, finds, order },
  list,
  styles,
) {
  const records = await walk(fixture, list, { sort: order ? ["/v"] : [] });
  const byId = records.toSorted((a, b) => a.id - b.id).map(({ v }) => v);
  // A column pads a decimal or a time with zeros, as its scale says.
  const unpadded = (v) =>
    fixture.fields["/v"].format
      ? v.replace(/(\.\d*?)0+$/, "$1").replace(/\.$/, "")
      : v;
  expect(byId.map(unpadded)).toEqual((shown ?? values).map(unpadded));
  if (order) expect(idsOf(records)).toEqual(order);

  const { values: members } = fixture.fields["/v"];
  // Whatever a record holds finds its row, but a retired member.
  const own = order
    ? records.filter(({ v }) => members?.includes(v) ?? true)
    : [];
  for (const style of styles) {
    const find = (condition) =>
      idsInStyle(style, fixture, list, { filter: { "/v": condition } });
    for (const [condition, ids] of finds)
      expect(
        await find(condition),
        `${style} ${JSON.stringify(condition)}`,
      ).toEqual(ids);
    for (const { id, v } of own) expect(await find({ eq: v })).toContain(id);
  }
}

const ENGINE_OF = { PGlite: "postgres", pg: "postgres", "sql.js": "sqlite" };

export function storedColumnCases(name, engine) {
  const kind = /sqlite|libsql|^D1/i.test(name)
    ? "sqlite"
    : (ENGINE_OF[name] ?? name.replace(/2 .*/, ""));
  describe("a column", () => {
    it.each(tablesFor(kind))("of $name", async (table) => {
      const list = await engine().load(table.fixture, table.rows);
      await checkTable(table, list, TIER_STYLES);
    });

    it("opens the cursors that held a decimal's stored text", async () => {
      const field = { type: "string", as: "text" };
      const [before, after] = [field, { ...field, format: "decimal" }].map(
        (v) => fixture("Released", { "/id": { type: "integer" }, "/v": v }),
      );
      const rows = rowsOf(["10.00", "100", "25", "9.50"]);
      const { next } = await (
        await engine().load(before, rows)
      )({ sort: ["/v"], limit: 1 });
      const { data } = await (
        await engine().load(after, rows)
      )({ sort: ["/v"], after: next });
      expect(idsOf(data)).toEqual([3, 2]);
    });
  });
  unreadableCases(kind, engine);
  if (kind === "mysql") mysqlLimits(engine);
  if (kind === "postgres") enumInTransaction(engine);
}

const tableOf = (v) => fixture("Edge", { "/id": { type: "integer" }, "/v": v });

function mysqlLimits(engine) {
  it("refuses a decimal that its cast would change, unless the column is said to be native", async () => {
    const long = ["9".repeat(40), "1" + "0".repeat(39)];
    const open = (storage) =>
      engine().load(
        tableOf({
          type: "string",
          format: "decimal",
          as: "decimal(65)",
          storage,
        }),
        rowsOf(long),
      );
    await expect((await open())({})).rejects.toThrow(/column "v" of "edge"/);
    const { data } = await (await open("native"))({ sort: ["/v"] });
    expect(data.map(({ v }) => v)).toEqual(long.toReversed());
  });

  it("finds no row for text that latin1 lacks, on MariaDB", async ({
    skip,
  }) => {
    skip(!engine().driver.isMariadb, "MySQL itself gives an error");
    const list = await engine().load(
      tableOf({ type: "string", as: "latin1" }),
      rowsOf(["é", "€"]),
    );
    const find = async (condition) =>
      idsOf((await list({ filter: { "/v": condition } })).data);
    expect(await find({ in: ["Ω", "€", "😀"] })).toEqual([2]);
    expect(await find({ neq: "Ω" })).toEqual([1, 2]);
  });
}

function enumInTransaction(engine) {
  it("names the member that a native enum lacks, where a transaction allows no second try", async () => {
    const field = {
      type: "enum",
      values: ["a", "b"],
      as: "enum",
      labels: ["a"],
    };
    const list = await engine().load(tableOf(field), rowsOf(["a"]));
    await engine().driver.run("BEGIN");
    const error = await list({ filter: { "/v": { eq: "b" } } }).catch(
      (thrown) => thrown,
    );
    await engine().driver.run("ROLLBACK");
    expect(error.message).toMatch(/enum native_enum: "b"/);
  });
}

/** An extension lives in one schema of a database, and the suite for engines may have citext in its own. */
const ormTables = (dialect) =>
  tablesFor(dialect).filter(({ name }) => name !== "citext");

export async function createColumnTables(driver) {
  if (!FULL) return;
  const unusual = unusualFixture(driver.dialect);
  const tables = [
    ...ormTables(driver.dialect),
    { fixture: unusual, rows: unusualRows(unusual, seeded(3), 48) },
  ];
  for (const [at, table] of tables.entries()) {
    await createTable(driver, table.fixture, table.rows);
    // Or the next table's enum would replace this one, and take its column with it.
    if (
      driver.dialect === "postgres" &&
      table.fixture.columns.some(({ as }) => as === "enum")
    )
      await driver.run(`ALTER TYPE native_enum RENAME TO column_enum_${at}`);
  }
}

/** `listOf(fixture)` gives the ORM's `list(query, options)`, on the tables of `createColumnTables`. */
export function columnOrmCases(dialectOf, listOf) {
  it.runIf(FULL)(
    "compares, sorts and reads every type and storage",
    async () => {
      for (const table of ormTables(dialectOf()))
        await checkTable(table, listOf(table.fixture), TIER_STYLES);
      const unusual = unusualFixture(dialectOf());
      const rows = unusualRows(unusual, seeded(3), 48);
      await checkRandomQueries(unusual, rows, listOf(unusual), seeded(4), 40);
    },
  );
}
