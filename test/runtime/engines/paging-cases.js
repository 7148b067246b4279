import { describe, expect, it } from "vitest";
import { writeCursor } from "../../../templates/query/cursor.js";
import { InvalidValueError } from "../../../templates/query/errors.js";
import { totalOrder } from "../../../templates/query/sort.js";
import { fixture, throughUrl } from "./fixture.js";
import { MONGO_STORES } from "./mongo-stores.js";
import { idsOf, rowsOf, walk } from "./walk.js";

const id = { type: "integer" };

export function pagingCases(name, engine) {
  async function open(v, values, options) {
    const item = fixture("Item", { "/id": id, "/v": v }, options);
    const list = await engine().load(item, rowsOf(values));
    return { item, list, walkBy: (...sort) => walk(item, list, { sort }) };
  }
  const inMongo = name in MONGO_STORES;
  const inSql = name !== "memory" && !inMongo;

  describe("paging", () => {
    it.each([
      ["lowest", [2, 3, 4, 1, 5], [5, 1, 4, 3, 2]],
      ["highest", [1, 5, 2, 3, 4], [4, 3, 2, 5, 1]],
      ["last", [1, 5, 2, 3, 4], [5, 1, 4, 3, 2]],
    ])("gives every row once with nulls %s", async (nulls, up, down) => {
      const age = { type: "integer", nullable: true };
      const { walkBy } = await open(age, [1, null, null, undefined, 2], {
        nulls,
      });
      expect(idsOf(await walkBy("/v"))).toEqual(up);
      expect(idsOf(await walkBy("/v:desc"))).toEqual(down);
    });

    it("gives rows that tie", async () => {
      const { walkBy } = await open({ type: "string" }, ["x", "x", "a", "x"]);
      expect(idsOf(await walkBy("/v"))).toEqual([3, 1, 2, 4]);
      expect(idsOf(await walkBy("/v:desc", "/id"))).toEqual([1, 2, 4, 3]);
    });

    it.each(["instant", "timestamp", "text"])(
      "keeps the microseconds of a column of type %s",
      async (as) => {
        const values = [
          "2025-07-17T09:30:00.086069Z",
          "2025-07-17T09:30:00.086068Z",
        ];
        const storage = as === "text" || inMongo ? "text" : undefined;
        const { walkBy } = await open(
          { type: "date-time", as, storage },
          values,
        );
        expect(await walkBy("/v")).toEqual(rowsOf(values).reverse());
        expect(await walkBy("/v:desc")).toEqual(rowsOf(values));
      },
    );

    it("sorts by a field that was not asked for", async () => {
      const { item, list } = await open({ type: "number" }, [3, 1, 2]);
      expect(await walk(item, list, { sort: ["/v"], fields: ["/id"] })).toEqual(
        [{ id: 2 }, { id: 3 }, { id: 1 }],
      );
    });

    // mingo does not order bigints.
    it.skipIf(name === "mingo")("rounds no key beyond 2^53", async () => {
      const item = fixture("Item", { "/id": { ...id, as: "int8" } });
      const keys = ["9007199254740992", "9007199254740993", "9007199254740994"];
      const list = await engine().load(
        item,
        keys.map((key) => ({ id: BigInt(key) })),
      );
      expect(idsOf(await walk(item, list, { sort: ["/id"] }))).toEqual(keys);
    });

    it.each(["float4", "decimal", "float8"])(
      "pages over 0.1 in a column of type %s, with no hint",
      async (as) => {
        const values = [0.1, 0.3, 0.1, 0.7, 0.1];
        const { walkBy } = await open({ type: "number", as }, values);
        const records = await walkBy("/v");
        expect(idsOf(records)).toEqual([1, 3, 5, 2, 4]);
        expect(records.map(({ v }) => v)).toEqual([0.1, 0.1, 0.1, 0.3, 0.7]);
        expect(idsOf(await walkBy("/v:desc"))).toEqual([4, 2, 5, 3, 1]);
      },
    );

    it.runIf(inSql)(
      "pages over numbers that differ beyond what is printed",
      async () => {
        const floats = await open(
          { type: "number", as: "float4" },
          [1234568, 1234567, 1.0000001, 1, 12345678848],
        );
        expect(idsOf(await floats.walkBy("/v"))).toEqual([4, 3, 2, 1, 5]);
        const decimals = await open({ type: "number", as: "decimal" }, [
          "0.10000000000000000002",
          "0.10000000000000000001",
          "0.1",
        ]);
        expect(idsOf(await decimals.walkBy("/v")).sort()).toEqual([1, 2, 3]);
      },
    );

    it("gives each title once under a case-blind collation", async () => {
      const { walkBy } = await open({ type: "string", as: "caseBlind" }, [
        "a",
        "A",
        "á",
        "a ",
        "b",
        "A",
      ]);
      for (const sort of ["/v", "/v:desc"])
        expect(idsOf(await walkBy(sort)).sort()).toEqual([1, 2, 3, 4, 5, 6]);
    });

    it.each(["enum", "text"])(
      "orders an enum as text in a column of type %s, members since removed too",
      async (as) => {
        const stored = ["sf", "drama", "crime", "poetry"];
        const genre = {
          type: "enum",
          values: ["sf", "crime", "poetry"],
          nullable: true,
          as,
        };
        const item = fixture(
          "Item",
          { "/id": id, "/v": genre },
          { nulls: "last", indexes: [["/v"]] },
        );
        item.columns[1].values = stored;
        const list = await engine().load(item, rowsOf([...stored, null, "sf"]));
        expect(idsOf(await walk(item, list, { sort: ["/v"] }))).toEqual([
          3, 2, 4, 1, 6, 5,
        ]);
        expect(idsOf(await walk(item, list, { sort: ["/v:desc"] }))).toEqual([
          6, 1, 4, 2, 3, 5,
        ]);
      },
    );

    it("goes on when the cursor's own row is deleted", async () => {
      const { item, list } = await open(id, [5, 5, 6]);
      const { next } = await list({ sort: ["/v"], limit: 1 });
      const rest = await engine().load(item, rowsOf([5, 5, 6]).slice(1));
      const page = await rest(throughUrl(item, { sort: ["/v"], after: next }));
      expect(idsOf(page.data)).toEqual([2, 3]);
    });

    it("refuses a cursor from another sort or resource, cut short, or edited", async () => {
      const { item, list } = await open(id, [5, 6]);
      const { next } = await list({ sort: ["/v"], limit: 1 });
      const other = fixture("Other", item.fields).resource;
      const edited =
        next.slice(0, 5) + (next[5] === "A" ? "B" : "A") + next.slice(6);
      expect(item.resource.parse(`sort=/v&after=${next}`).error).toBeNull();
      for (const { error } of [
        item.resource.parse(`sort=/v:desc&after=${next}`),
        other.parse(`sort=/v&after=${next}`),
        item.resource.parse(`sort=/v&after=${next.slice(0, -1)}`),
        item.resource.parse(`sort=/v&after=${edited}`),
      ])
        expect(error).toBeInstanceOf(InvalidValueError);
    });

    const NINES = "9".repeat(65);
    const NUMBERS = [
      1e308,
      -5e-324,
      1e39,
      0.5,
      NINES,
      `-${NINES}.${NINES}`,
      `0.${"0".repeat(299)}1`,
      "-0",
      "007",
    ];
    it.each([
      [{ type: "string" }, "a", ["a\0b", "\ud800", "", "😀"]],
      [
        { type: "string", as: "uuid" },
        "00000000-0000-0000-0000-000000000000",
        ["no uuid"],
      ],
      [{ type: "enum", values: ["a"], as: "enum" }, "a", ["gone", "\0"]],
      [{ type: "enum", values: [1], as: "int2" }, 1, [1e308, 0.5]],
      [
        { type: "integer", as: "int2" },
        1,
        [NINES, "-" + NINES, "-0", 2 ** 53 - 1],
      ],
      [{ type: "number", as: "float4" }, 1, NUMBERS],
      [{ type: "number", as: "decimal" }, 1, NUMBERS],
      [{ type: "number", as: "int4" }, 1, NUMBERS],
      [{ type: "date" }, "2025-07-17", ["0001-01-01", "9999-12-31"]],
      [
        { type: "date-time", as: "timestamp" },
        "2025-07-17T09:30:00Z",
        [
          "2025-07-17t09:30:00.000001000 23:59",
          "0001-01-01T00:00:00z",
          "9999-12-31T23:59:59.999999Z",
        ],
      ],
    ])("runs a forged cursor on %j", async (v, stored, forgeries) => {
      const { item, list } = await open(v, [stored]);
      const { contract } = item.storage;
      const order = totalOrder(contract, [contract.terms.get("/v")]);
      for (const value of forgeries) {
        const cursor = writeCursor(contract, order, [value, 0]);
        const after = await list(
          throughUrl(item, { sort: ["/v"], after: cursor }),
        );
        const before = await list(
          throughUrl(item, { sort: ["/v"], before: cursor }),
        );
        expect(idsOf([...before.data, ...after.data]), String(value)).toEqual([
          1,
        ]);
      }
    });

    it("pages by offset where there is no key", async () => {
      const { list } = await open(id, [3, 1, 2], { key: [] });
      expect(await list({ sort: ["/v"], limit: 1, offset: 1 })).toEqual({
        data: [{ id: 3, v: 2 }],
        next: expect.any(String),
        prev: expect.any(String),
      });
      expect((await list({ fields: [] })).data).toEqual([{}, {}, {}]);
      expect((await list({ offset: 2 ** 53 - 1 })).data).toEqual([]);
    });
  });
}
