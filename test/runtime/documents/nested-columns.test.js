import { expect, it } from "vitest";
import {
  columnsFor,
  assembler,
  trimmer,
} from "../../../templates/db/record.ts";
import { defineStorage } from "../../../templates/db/storage.ts";
import { resourceWith } from "../query/resources.js";

const text = { type: "string", nullable: true };
const resource = resourceWith({
  fields: {
    "/id": { type: "integer" },
    "/address/line2": text,
    "/address/city": text,
  },
  parts: ["/address"],
});
const storage = defineStorage(resource, {
  table: ["shop"],
  indexes: [],
  properties: {
    "/id": { column: "id" },
    "/address": { nullable: true },
    "/address/line2": { column: "line2", nullable: true },
    "/address/city": { column: "city" },
  },
});

it.each([
  [{ line2: null, city: "Oslo" }, ["/address"], { line2: null, city: "Oslo" }],
  [{ line2: null, city: "Oslo" }, ["/address/line2"], { line2: null }],
  [{ line2: null, city: null }, ["/address/line2"], null],
])(
  "tells from all the columns of %j whether their parent is there",
  (row, fields, address) => {
    const columns = columnsFor(storage, fields);
    const record = assembler(
      storage,
      columns,
    )(columns.map(({ name }) => row[name]));
    expect(trimmer(storage, fields)(record)).toEqual({ address });
  },
);
