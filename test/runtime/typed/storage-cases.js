// Days, words and `empty` on columns that hold a value in a form of their own.

import { expect, it } from "vitest";
import { fixture } from "../engines/fixture.js";
import { idsOf } from "../engines/walk.js";
import { withWordSearch } from "./search-cases.js";

const FIELDS = {
  "/id": { type: "integer" },
  "/code": { type: "string", format: "int64", as: "int8" },
  "/cost": { type: "string", format: "decimal", as: "money" },
  "/opens": { type: "string", format: "time", as: "time" },
  "/level": {
    type: "enum",
    values: ["low", "high"],
    stored: [
      ["low", 0],
      ["high", 2],
    ],
    as: "int2",
  },
  "/extras": {
    type: "array",
    items: "enum",
    values: ["Trailers", "Notes"],
    storage: "set",
    as: "set",
    nullable: true,
  },
  "/seconds": { type: "date-time", storage: "epochSeconds", as: "int8" },
  "/millis": { type: "date-time", storage: "epochMillis", as: "int8" },
};
const offer = withWordSearch(
  fixture("Offer", FIELDS, { search: Object.keys(FIELDS).slice(1, 6) }),
  "words without accents",
);

// prettier-ignore
const OFFERS = [
  [1, "7000000001", "9.5", "09:00:00", "low", ["Trailers"], "2025-03-09T22:59:59Z"],
  [2, "1042", "19.5", "19:00:00", "high", [], "2025-03-09T23:00:00Z"],
  [3, "104", "1042", "09:30:00", "high", null, "2025-03-10T23:00:00Z"],
].map(([id, code, cost, opens, level, extras, at]) => ({ id, code, cost, opens, level, extras, seconds: at, millis: at }));

export function storageCases(engine) {
  it("reads days, words and `empty` whatever the column holds", async () => {
    const list = await engine().load(offer, OFFERS);
    for (const [query, ids] of [
      [{ search: "7000000001" }, [1]],
      [{ search: "1042" }, [2, 3]],
      [{ search: "104" }, [3]],
      [{ search: "9.50 09:00" }, [1]],
      [{ search: "HIGH" }, [2, 3]],
      [{ search: "2" }, []],
      [{ search: "99:99" }, []],
      [{ search: "trailers" }, [1]],
      [{ filter: { "/extras": { empty: true } } }, [2, 3]],
      [{ filter: { "/seconds": { eq: "2025-03-10" } } }, [2]],
      [{ filter: { "/millis": { lte: "2025-03-10" } } }, [1, 2]],
    ]) {
      const { data } = await list(query, { timeZone: "Europe/Paris" });
      expect(idsOf(data), JSON.stringify(query)).toEqual(ids);
    }
  });
}
