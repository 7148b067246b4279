import fc from "fast-check";
import { expect, it } from "vitest";
import { readField } from "../../../templates/db/columns/read.ts";
import { readColumn } from "../../../templates/db/sql/cells.ts";
import { shortCutFor } from "../../../templates/db/sql/usual-cells.ts";
import { indexStorage } from "../../../templates/db/storage.ts";
import { createContract } from "../../../templates/query/contract.ts";
import { runs } from "../../support/tier.js";

const oneOf = (...values) => fc.constantFrom(...values);
const joined = (...parts) => fc.tuple(...parts).map((all) => all.join(""));

const day = joined(
  oneOf("0000", "0001", "1900", "2024", "2025", "9999", "10000"),
  oneOf("-00", "-01", "-02", "-04", "-11", "-12", "-13"),
  oneOf("-00", "-01", "-28", "-29", "-30", "-31", "-32"),
);
const timestamp = joined(
  day,
  oneOf("T", "T", " ", "t"),
  oneOf("00:00:00", "23:59:59", "09:30:10", "24:00:00", "23:59:60", "09:30"),
  fc.oneof(oneOf(""), fc.stringMatching(/^\.[009]{1,7}$/)),
  oneOf("", "Z", "z", "+00", "+00:00", "-00:00", "+05:30", "-08", "+00 BC"),
);
const anyCell = fc.oneof(
  day,
  timestamp,
  timestamp,
  fc.stringMatching(/^[-+]?[0019]{1,18}(\.[05]{0,20})?(e5)?$/),
  fc.double(),
  fc.integer(),
  fc.uuid(),
  fc.uuid().map((uuid) => uuid.toUpperCase()),
  oneOf(
    0,
    1,
    2,
    true,
    false,
    2 ** 53,
    5n,
    "",
    "0",
    "-0",
    "sf",
    "NaN",
    new Date(0),
    Buffer.of(1),
  ),
);

const CELLS = fc.sample(anyCell, { seed: 1, numRuns: runs(5000, 50_000) });

it.each([
  [{ type: "string" }, {}],
  [{ type: "enum", values: ["sf"] }, {}],
  [{ type: "enum", values: [1, 2] }, {}],
  [{ type: "integer" }, {}],
  [{ type: "number" }, {}],
  [{ type: "boolean" }, {}],
  [{ type: "date" }, {}],
  [{ type: "date-time" }, {}],
  [{ type: "date-time" }, { storage: "text" }],
  [{ type: "uuid" }, {}],
  [{ type: "uuid" }, { storage: "uppercase" }],
])("reads a cell of %j %j just as the long way does", (field, property) => {
  const storage = indexStorage(
    createContract({
      name: "Row",
      fields: { "/a": field },
      key: [],
      defaultSort: [],
    }),
    { table: ["row"], properties: { "/a": { column: "a", ...property } } },
  );
  const [column] = storage.columns;
  const shortCut = shortCutFor(column);
  const taken = CELLS.filter((one) => shortCut(one) !== undefined);
  expect(taken.length).toBeGreaterThan(0);
  expect(taken.map(shortCut)).toEqual(
    taken.map((one) =>
      readField(
        storage,
        column.field,
        readColumn(storage, column, one),
        "database",
      ),
    ),
  );
});
