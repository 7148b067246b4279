// The members and limits that only the SQL back ends have.

import { describe, expect, it } from "vitest";
import {
  InvalidTargetError,
  StringifyError,
} from "../../../templates/query/errors.js";
import { awkwardFixture } from "./awkward.js";
import { fixture } from "./fixture.js";
import { BACKENDS, createTable } from "./sql-table.js";
import { idsOf, rowsOf, walk } from "./walk.js";

const id = { type: "integer" };

export function sqlCases(engine) {
  async function open(fields, rows, options) {
    const { driver } = engine();
    const item = fixture("Item", { "/id": id, ...fields }, options);
    const backend = await createTable(driver, item, rows);
    const list = (query) => backend.list(query, driver.run);
    return { ...driver, item, backend, list };
  }

  describe("SQL", () => {
    it("gives pieces that fit into a statement of your own", async () => {
      const { backend, run, dialect } = await open(
        { "/v": id },
        rowsOf([9, 10, 9, 7]),
      );
      const filter = { or: [{ "/v": { eq: 9 } }, { "/v": { eq: 10 } }] };
      const where = backend.where(filter, {
        identifier: "a",
        firstParameter: 2,
      });
      const orderBy = backend.orderBy(["/v:desc"], { identifier: "a" });
      const own = `a.id <> ${dialect === "postgres" ? "$1" : "?"}`;
      const rows = await run(
        `SELECT a.id FROM item a JOIN item b ON b.id = a.id WHERE ${own} AND ${where.text} ORDER BY ${orderBy}`,
        [1, ...where.values],
      );
      expect(idsOf(rows)).toEqual([2, 3]);
      const all = `SELECT id FROM item WHERE ${backend.where({}).text} ORDER BY ${backend.orderBy(["/v"])}`;
      expect(idsOf(await run(all))).toEqual([4, 1, 3, 2]);
    });

    it("makes the page from the rows of select, which have the columns' names", async () => {
      const { backend, run } = await open(
        { "/v": { type: "string", column: "the_v" } },
        rowsOf(["b", "a"]),
      );
      const query = { sort: ["/v"], limit: 1 };
      const { text, values } = backend.select(query, {
        identifier: "my alias",
      });
      const rows = await run(text, values);
      expect(rows[0]).toEqual({ id: "2", the_v: "a" });
      expect(backend.page(query, rows)).toEqual({
        data: [{ id: 2, v: "a" }],
        next: expect.any(String),
        prev: null,
      });
      const count = backend.count(query);
      expect(Number((await run(count.text, count.values))[0].count)).toBe(2);
    });

    it("says so when rows are not those of the statement", async () => {
      const { backend } = await open({ "/v": id }, []);
      expect(() => backend.page({}, [{ id: "1" }])).toThrow('A row has no "v"');
      expect(() => backend.page({}, { rows: [] })).toThrow("array of rows");
      expect(() => backend.page({}, [[], []])).toThrow("array of rows");
    });

    it("reads a table in a schema, and a nested field in a column of its own", async () => {
      const table = [engine().driver.schema ?? "public", "odd table"];
      const rows = rowsOf([{ n: 2 }, { n: null }, { n: 1 }]);
      const n = { ...id, nullable: true, column: "v_n" };
      const { item, list, backend, run } = await open({ "/v/n": n }, rows, {
        table,
        indexes: [["/v/n"]],
      });
      for (const statement of backend.indexes()) await run(statement);
      expect(await walk(item, list, { sort: ["/v/n:desc"] })).toEqual([
        rows[0],
        rows[2],
        rows[1],
      ]);
    });

    it("filters an array in a column named like a JSON function's own", async () => {
      const value = { type: "array", items: "date-time" };
      const { backend, run } = await open({ "/value": value }, [
        { id: 1, value: ["2025-07-17T11:30:00+02:00"] },
      ]);
      const { text, values } = backend.where({
        "/value": { has: "2025-07-17T09:30:00Z" },
      });
      expect(
        idsOf(await run(`SELECT id FROM item WHERE ${text}`, values)),
      ).toEqual([1]);
    });

    it("takes a date-time with no offset as UTC, and orders it by the digits that the engine keeps", async () => {
      const v = { type: "date-time", as: "text", storage: "text" };
      const stored = [
        "2025-07-17 09:30:00",
        "2025-07-17t09:00:00.0000019z",
        "2025-07-17T09:45:00.9999999Z",
      ];
      const { item, list } = await open({ "/v": v }, rowsOf(stored));
      expect(idsOf(await walk(item, list, { sort: ["/v"] }))).toEqual([
        2, 1, 3,
      ]);
      const { data } = await list({
        filter: { "/v": { eq: "2025-07-17T09:30:00Z" } },
      });
      expect(data).toEqual([{ id: 1, v: "2025-07-17T09:30:00Z" }]);
    });

    it("finds a key that was stored with escapes", async () => {
      const { list, run, dialect } = await open(
        {
          "/v/é": { type: "string" },
          "/v/t": { type: "array", items: "string" },
        },
        [],
        { objects: { "/v": { as: "json" } } },
      );
      const value = dialect === "postgres" ? "$1::text::json" : "?";
      await run(`INSERT INTO item (id, v) VALUES (1, ${value})`, [
        '{"\\u00e9": "\\ud83d\\ude00", "t": ["\\u00e9\\/"]}',
      ]);
      const { data } = await list({
        filter: { "/v/é": { eq: "😀" }, "/v/t": { has: "é/" } },
      });
      expect(idsOf(data)).toEqual([1]);
    });

    it("fails on a column that the table lacks", async () => {
      const { dialect, run } = await open({}, rowsOf([undefined]));
      const backend = BACKENDS[dialect](
        fixture("Item", { "/id": id, "/gone": { type: "string" } }).storage,
      );
      const { text, values } = backend.where({ "/gone": { eq: "gone" } });
      await expect(async () =>
        run(`SELECT id FROM item WHERE ${text}`, values),
      ).rejects.toThrow(/gone/);
    });

    it("refuses a name that the engine cannot have", async () => {
      const { driver } = engine();
      const refused =
        driver.dialect === "mysql"
          ? ["a\0", "a?", "😀", "a ", "n".repeat(65)]
          : ["a\0"];
      for (const column of refused) {
        const { storage } = fixture("Item", {
          "/id": id,
          "/v": { ...id, column },
        });
        expect(() => BACKENDS[driver.dialect](storage).select({})).toThrow(
          InvalidTargetError,
        );
      }
      if (driver.dialect === "mysql") return;
      for (const column of ["a?", "😀", "名".repeat(30)]) {
        const { item, list } = await open(
          { "/v": { ...id, column, nullable: true } },
          rowsOf([2, 1]),
        );
        expect(await walk(item, list, { sort: ["/v:desc"] })).toEqual(
          rowsOf([2, 1]),
        );
      }
    });

    it("proposes an index for every field that the engine can index, and refuses the rest", async () => {
      const { driver } = engine();
      const awkward = awkwardFixture();
      await createTable(driver, awkward, []);
      const refused = [];
      for (const [pointer, { items, hidden }] of Object.entries(
        awkward.fields,
      )) {
        if (items || hidden) continue;
        const spec = {
          ...awkward.storage.spec,
          indexes: [[pointer + ":desc"]],
        };
        try {
          const [statement] = BACKENDS[driver.dialect]({
            ...awkward.storage,
            spec,
          }).indexes();
          await driver.run(statement);
        } catch (error) {
          if (!(error instanceof StringifyError)) throw error;
          refused.push(pointer);
        }
      }
      const nested = awkward.pointers.filter(
        (pointer) =>
          pointer.lastIndexOf("/") > 0 && !awkward.fields[pointer].items,
      );
      expect(refused).toEqual(
        {
          postgres: ["/atText", "/meta/at"],
          mysql: ["/atText", ...nested],
          sqlite: [],
        }[driver.dialect],
      );
    });

    it("names indexes apart, within 63 bytes", async () => {
      const long = "n".repeat(60);
      const indexes = [[`/${long}1`], [`/${long}2`], [`/${long}2:desc`]];
      const { backend, run } = await open(
        { [`/${long}1`]: id, [`/${long}2`]: id },
        [],
        { indexes },
      );
      for (const statement of backend.indexes())
        await run(statement.replace(" IF NOT EXISTS", ""));
      const names = backend
        .indexes()
        .map((statement) => /\w{40,}/.exec(statement)[0]);
      expect(new Set(names.map((one) => one.slice(0, 63))).size).toBe(3);
    });

    it("means the same under stricter and odder session settings", async () => {
      const name = "a\\b";
      const { list, run, dialect } = await open(
        { [`/v/${name}`]: { type: "string" }, "/day": { type: "date" } },
        [{ id: 1, v: { [name]: "x%Y" }, day: "2025-07-01" }],
        { objects: { "/v": {} } },
      );
      const [set, reset] = {
        postgres: ["SET DateStyle = German", "RESET DateStyle"],
        mysql: [
          "SET sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES,ONLY_FULL_GROUP_BY'",
          "SET sql_mode = DEFAULT",
        ],
        sqlite: [
          "PRAGMA case_sensitive_like = 1",
          "PRAGMA case_sensitive_like = 0",
        ],
      }[dialect];
      await run(set);
      const page = await list({
        filter: { [`/v/${name}`]: { icontains: "%y" } },
      }).finally(() => run(reset));
      expect(page.data).toEqual([
        { id: 1, v: { [name]: "x%Y" }, day: "2025-07-01" },
      ]);
    });
  });
}
