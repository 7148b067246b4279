// A stored value that is not of its field's type is an error that says where it is.

import { describe, expect, it } from "vitest";
import { QueryError } from "../../../templates/query/errors.js";
import { fixture } from "../engines/fixture.js";
import { rowsOf } from "../engines/walk.js";

const UUID = "0a1b2c3d-0000-4000-8000-00000000000f";

/** The field, and what is put in its column. The last says where such a column can be filled. */
const MISFITS = [
  ["text in an integer", { type: "integer", as: "text" }, "abc"],
  ["a fraction in an integer", { type: "integer", as: "money" }, 1.5],
  ["text in a number", { type: "number", as: "text" }, "abc"],
  [
    "text in a decimal",
    { type: "string", format: "decimal", as: "text" },
    "n/a",
  ],
  [
    "a fraction in an int64",
    { type: "string", format: "int64", as: "money" },
    "1.5",
  ],
  ["text in a time", { type: "string", format: "time", as: "text" }, "noon"],
  ["a letter in a boolean", { type: "boolean", as: "text" }, "Y"],
  ["a number in a date-time", { type: "date-time", as: "int8" }, 1700000000],
  ["text in a UUID", { type: "uuid", as: "text" }, "abc"],
  ["bytes in a UUID", { type: "uuid", as: "bytes" }, UUID, /postgres|sqlite/],
  ["bytes in a string", { type: "string", as: "bytes" }, UUID, /sqlite/],
  [
    "a third letter in a boolean",
    {
      type: "boolean",
      as: "text",
      stored: [
        [false, "N"],
        [true, "Y"],
      ],
    },
    "?",
    /^(?!memory)/,
  ],
];

export function unreadableCases(kind, engine) {
  describe("list names the table and the column", () => {
    const cases = MISFITS.filter(([, , , where]) => where?.test(kind) ?? true);
    it.each(cases)("of %s", async (_, field, value) => {
      const misfit = fixture("Misfit", {
        "/id": { type: "integer" },
        "/v": field,
      });
      const list = await engine().load(misfit, rowsOf([value, value]));
      await expect(list({})).rejects.toThrow(/column "v" of "misfit"/);
      expect((await list({ fields: ["/id"] })).data).toHaveLength(2);

      // A sort may fail in the engine first, but the client is never blamed.
      const error = await list({ sort: ["/v"], limit: 1 }).catch(
        (thrown) => thrown,
      );
      expect(error).toBeInstanceOf(Error);
      expect(error).not.toBeInstanceOf(QueryError);
      if (!/^(mingo|MongoDB)$/.test(kind))
        expect(error.message).toMatch(/column "v" of "misfit"/);
    });
  });
}
