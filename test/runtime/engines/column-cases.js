// Column types whose own habits could lose rows or an index.

import { describe, expect, it } from "vitest";
import { fixture } from "./fixture.js";
import { createTable } from "./sql-table.js";
import { idsOf, rowsOf, walk } from "./walk.js";

const twice = (values) => rowsOf([...values, ...values]);
const range = (length, make) => Array.from({ length }, (_, at) => make(at));

export function columnCases(name, engine) {
  async function open(v, rows, more) {
    const { driver } = engine();
    const fields = { "/id": { type: "integer" }, "/v": v, ...more };
    const item = fixture("Item", fields);
    const backend = await createTable(driver, item, rows);
    const list = (query) => backend.list(query, driver.run);
    const find = async (test) =>
      idsOf((await list({ filter: { "/v": test } })).data);
    return { ...driver, item, backend, list, find };
  }

  describe("numbers with a fixed scale", () => {
    const ascending = [-122.08, 0, 1.14, 1.15, 1.5, 19.99, 37.386339, 122.08];
    const order = ascending.flatMap((_, at) => [at + 1, at + 9]);

    it.each(["float(10,6)", "float(7,2)", "double(10,6)", "double(7,2)"])(
      "are paged through once in a %s, with or without an index",
      async (as) => {
        for (const more of [{}, { nulls: "last" }, { storage: "float4" }]) {
          if (more.storage && as.startsWith("double")) continue;
          const v = { type: "number", nullable: true, as, ...more };
          const { item, list, run } = await open(v, twice(ascending));
          const walked = async () =>
            idsOf(await walk(item, list, { sort: ["/v"] }));
          expect(await walked()).toEqual(order);
          await run("CREATE INDEX item_v ON item (v, id)");
          expect(await walked()).toEqual(order);
        }
      },
    );

    it.each([
      ["float(7,2)", "float4"],
      ["double(7,2)", undefined],
    ])("are found in a %s by the value that they show", async (as, storage) => {
      const v = { type: "number", as, storage };
      const { find, run } = await open(v, rowsOf([1.14, 1.15, 19.99, 1.36]));
      for (const next of ["CREATE INDEX item_v ON item (v)", "SELECT 1"]) {
        expect(await find({ eq: 1.14 })).toEqual([1]);
        expect(await find({ eq: 1.141 })).toEqual([]);
        expect(await find({ in: [1.146] })).toEqual([]);
        expect(await find({ gt: 1.14 })).toEqual([2, 3, 4]);
        // A DOUBLE(7, 2) holds 1.14 as a little more, and 1.36 as a little less.
        expect(await find({ gte: 1.36 })).toEqual([3, 4]);
        expect(await find({ lt: 1.36 })).toEqual([1, 2]);
        expect(await find({ between: [1.14, 1.14] })).toEqual([1]);
        expect(await find({ between: [1.36, 1.36] })).toEqual([4]);
        expect(await find({ lte: 1.14 })).toEqual([1]);
        expect(await find({ in: [1.14, 19.99] })).toEqual([1, 3]);
        await run(next);
      }
    });

    it("are told from their neighbours in a plain double", async () => {
      const rows = rowsOf([1.14, 1.1400000000000001]);
      const { find } = await open({ type: "number" }, rows);
      expect(await find({ eq: 1.14 })).toEqual([1]);
      expect(await find({ gt: 1.14 })).toEqual([2]);
      expect(await find({ in: [1.14, 2] })).toEqual([1]);
    });

    it.each([
      ["int8", "900719925474099"],
      ["decimal", "0.1000000000000000000"],
    ])("stay exact in a %s, beyond a double's digits", async (as, start) => {
      const rows = rowsOf([5, 3, 4].map((digit) => start + digit));
      const { item, list, dialect } = await open({ type: "number", as }, rows);
      const isRounded = dialect === "sqlite" && as === "decimal";
      expect(idsOf(await walk(item, list, { sort: ["/v"] }))).toEqual(
        isRounded ? [1, 2, 3] : [2, 3, 1],
      );
    });
  });

  describe("texts with a long start in common", () => {
    const texts = (start) => [..."cab"].map((end) => start + end);

    it.each([
      ["varchar(700)", "a", 699],
      ["varchar(700)", "😀", 300],
      ["longText", "a", 2047],
    ])("are paged through in a %s: %s × %i", async (as, letter, length) => {
      const rows = rowsOf(texts(letter.repeat(length)));
      const { item, list } = await open({ type: "string", as }, rows, {
        "/at": { type: "date-time", nullable: true },
      });
      expect(idsOf(await walk(item, list, { sort: ["/v"] }))).toEqual([
        2, 3, 1,
      ]);
    });

    it("fit the sort buffer, with as many fields as a sort may have", async () => {
      const names = range(32, (at) => `t${at}`);
      const each = (make) => Object.fromEntries(names.map(make));
      const item = fixture("Item", {
        "/id": { type: "integer" },
        ...each((name) => [`/${name}`, { type: "string", as: "longText" }]),
      });
      const rows = range(3, (id) => ({ id, ...each((name) => [name, "a"]) }));
      const list = await engine().load(item, rows);
      const page = await list({ sort: names.map((name) => `/${name}`) });
      expect(page.data).toEqual(rows);
    });

    it("are paged through in JSON", async () => {
      const item = fixture(
        "Item",
        { "/id": { type: "integer" }, "/v/s": { type: "string" } },
        { objects: { "/v": {} } },
      );
      const rows = rowsOf(texts("a".repeat(2047)).map((s) => ({ s })));
      const list = await engine().load(item, rows);
      expect(idsOf(await walk(item, list, { sort: ["/v/s"] }))).toEqual([
        2, 3, 1,
      ]);
    });
  });

  describe("lists", () => {
    it.each(["float4", "float8", "decimal"])(
      "match fractions in a %s, beside numbers that no real holds",
      async (as) => {
        const storage = as === "float4" ? as : undefined;
        const v = { type: "number", as, storage };
        const { find } = await open(v, rowsOf([0.1, 0.5, 3, 19.99]));
        const extreme = [1e300, 1e-300, -1e39];
        expect(await find({ in: [3, 0.1, 19.99] })).toEqual([1, 3, 4]);
        expect(await find({ in: [...extreme, 0.1, 3] })).toEqual([1, 3]);
        expect(await find({ nin: [0.1, ...extreme] })).toEqual([2, 3, 4]);
        expect(await find({ in: extreme })).toEqual([]);
      },
    );

    it.each(["instant", "timestamp"])("match microseconds: %s", async (as) => {
      const instants = range(3, (at) => `2025-07-17T09:30:00.00000${at}Z`);
      const { find } = await open({ type: "date-time", as }, rowsOf(instants));
      const wanted = [instants[0], "2025-07-17T11:30:00.000002+02:00"];
      expect(await find({ in: wanted })).toEqual([1, 3]);
    });

    it("find an integer that a JSON array holds as decimal text", async () => {
      const big = 9007199254740993n;
      const { find } = await open(
        { type: "array", items: "integer" },
        rowsOf([[`${big}`], [big, 5], [`${big - 1n}`, "5"], [`${big}`, 5]]),
      );
      expect(await find({ has: big })).toEqual([1, 2, 4]);
      expect(await find({ hasAll: [big, 5] })).toEqual([2, 4]);
      expect(await find({ hasAny: [big - 1n, 5] })).toEqual([2, 3, 4]);
    });

    if (!/^pg/i.test(name)) return;
    const fraction = (at) => at + 0.1;
    const instant = (at) => `2025-07-17T09:30:00.${100001 + at}Z`;
    it.each([
      ["decimal", "number", fraction],
      ["float4", "number", fraction],
      ["instant", "date-time", instant],
      ["timestamp", "date-time", instant],
    ])("are one array that an index serves: %s", async (as, type, make) => {
      const { backend, run } = await open({ type, as }, []);
      await run("CREATE INDEX item_v ON item (v)");
      const { text, values } = backend.where({ "/v": { in: range(50, make) } });
      await run("SET enable_seqscan = off");
      const plan = await run(
        `EXPLAIN SELECT id FROM item WHERE ${text}`,
        values,
      ).finally(() => run("RESET enable_seqscan"));
      expect(JSON.stringify(plan).match(/Index Cond: .{11}/g)).toEqual([
        "Index Cond: (v = ANY ('",
      ]);
    });
  });
}
