// Facets and statistics of one table: on every type and storage, and where values are cut.

import { describe, expect, it } from "vitest";
import { fixture, valueAt } from "./fixture.js";
import { expectedRows } from "./oracle.js";
import { rowsOf } from "./walk.js";

const isNumeric = ({ type, format }) =>
  type === "integer" ||
  type === "number" ||
  (type === "string" && format && format !== "time");

/** Holds each field's facet and statistics against the rows that the oracle finds for a filter or a sort. */
export async function checkEverySummary(table, rows, list) {
  const count = (filter) => expectedRows(table, rows, { filter }).length;
  const faults = [];
  for (const [pointer, field] of Object.entries(table.fields)) {
    if (field.hidden) continue;
    const isArray = field.type === "array";
    const hasStats = isNumeric(field) || field.type.startsWith("date");
    try {
      const { facets, stats } = await list({
        facets: [pointer],
        ...(hasStats && { stats: [pointer] }),
        limit: 1,
      });
      const { values, nil } = facets[pointer];
      const operand = (value) =>
        typeof value === "string" &&
        /^(integer|number)$/.test(field.items ?? field.type)
          ? BigInt(value)
          : value;
      const having = (value) =>
        count({ [pointer]: { [isArray ? "has" : "eq"]: operand(value) } });
      expect(values).toEqual(
        values.map(({ value }) => ({ value, count: having(value) })),
      );
      const held = rows.map(
        (row) => valueAt(row, pointer.split("/").slice(1)) ?? undefined,
      );
      expect(nil).toBe(
        held.filter(
          (value) => value === undefined || (isArray && value.length === 0),
        ).length,
      );
      if (!isArray)
        expect(values.reduce((sum, one) => sum + one.count, nil)).toBe(
          rows.length,
        );
      if (!hasStats) continue;
      const { min, max, sum } = stats[pointer];
      expect([having(min) > 0, having(max) > 0]).toEqual([true, true]);
      expect(
        count({
          or: [
            { [pointer]: { lt: operand(min) } },
            { [pointer]: { gt: operand(max) } },
          ],
        }),
      ).toBe(0);
      if (!isNumeric(field)) continue;
      const numbers = held.filter((value) => value !== undefined).map(Number);
      const size = Math.max(...numbers.map(Math.abs));
      const roughly = numbers.reduce((total, value) => total + value / size, 0);
      if (Number.isFinite(roughly * size))
        expect(Number(sum) / size).toBeCloseTo(roughly, 5);
    } catch (error) {
      // SQLite says so when a sum of plain integers passes 64 bits.
      if (/integer overflow/.test(error.message)) continue;
      faults.push(`${pointer}: ${error.message}`);
    }
  }
  expect(faults).toEqual([]);
}

export function summaryCases(name, engine) {
  async function open(v, values) {
    const item = fixture("Item", { "/id": { type: "integer" }, "/v": v });
    const list = await engine().load(item, rowsOf(values));
    return async (query) => {
      const { facets, stats } = await list({ limit: 1, ...query });
      return (facets ?? stats)["/v"];
    };
  }
  const facets = ["/v"];

  describe("facets and statistics", () => {
    it("keeps an enum's members and the filter's values, at 0", async () => {
      const values = ["sf", "crime", "poetry"];
      const genres = await open({ type: "enum", values, nullable: true }, [
        "sf",
        null,
        "sf",
        "poetry",
      ]);
      expect(
        await genres({
          facets,
          filter: { "/v": { eq: "poetry" }, "/id": { lt: 4 } },
        }),
      ).toEqual({
        values: [
          { value: "sf", count: 2 },
          { value: "crime", count: 0 },
          { value: "poetry", count: 0 },
        ],
        nil: 1,
        more: false,
      });
    });

    it("cuts at 100 values, and keeps the true count of one that the filter names", async () => {
      const values = Array.from({ length: 130 }, (_, at) => at);
      const numbers = await open({ type: "integer", nullable: true }, [
        ...values,
        120,
        null,
      ]);
      const facet = await numbers({
        facets,
        filter: { "/v": { in: [129, 500] } },
      });
      expect(facet).toEqual({
        values: [
          { value: 120, count: 2 },
          ...[...values.slice(0, 97), 129].map((value) => ({
            value,
            count: 1,
          })),
          { value: 500, count: 0 },
        ],
        nil: 1,
        more: true,
      });
    });

    // mingo has no decimals.
    it.skipIf(name === "mingo")(
      "adds exactly, and has no ends of no rows",
      async () => {
        const stats = ["/v"];
        const numbers = await open({ type: "number" }, [0.1, 0.2]);
        expect(await numbers({ stats })).toEqual({
          min: 0.1,
          max: 0.2,
          sum: 0.3,
          avg: 0.15,
        });
        expect(await numbers({ stats, filter: { "/v": { gt: 1 } } })).toEqual({
          min: null,
          max: null,
          sum: 0,
          avg: null,
        });
      },
    );
  });
}
