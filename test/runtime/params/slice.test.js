import * as theirs from "serialize-query-params";
import { expect, test } from "vitest";
import { paramsSlice } from "../../../templates/url/params/slice.ts";
import {
  ArrayParam,
  NumberParam,
  StringParam,
  withDefault,
} from "../../../templates/url/params.ts";

const slice = paramsSlice({
  text: { ...StringParam, urlName: "q" },
  page: withDefault(NumberParam, 1),
  max: withDefault(NumberParam, 50, false),
  tags: withDefault(ArrayParam, ["new"]),
  used: theirs.BooleanParam,
  colour: {
    encode: (colour) => colour.slice(1),
    decode(text) {
      if (text && !/^[\da-f]{6}$/.test(text))
        throw new Error("Use six hex digits.");
      return text && "#" + text;
    },
  },
});
const defaults = { page: 1, max: 50, tags: ["new"] };

test("owns its names in the URL", () => {
  expect(["q", "text", "tags[]", "other"].map(slice.owns)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test.each([
  [{}, ""],
  [{ text: "a b", page: 2 }, "q=a+b&page=2"],
  [{ tags: [] }, "tags[]"],
  [{ tags: [""] }, "tags="],
  [{ max: null }, "max"],
  [{ used: true, colour: "#00ff00" }, "used=1&colour=00ff00"],
])("writes %j without its defaults, and reads it back", (changes, search) => {
  const value = slice.merge(defaults, changes);
  expect(slice.write(value)).toBe(search);
  expect(slice.read(search)).toEqual({ value, ignored: [] });
});

test("null and undefined clear a parameter", () => {
  expect(slice.write({ text: null, page: null, tags: undefined })).toBe("");
});

test("keeps the rest when one parameter is faulty", () => {
  const { value, ignored } = slice.read("q=a&page=x&colour=red");
  expect(value).toEqual({ ...defaults, text: "a" });
  expect(ignored.map(({ parameter, message }) => [parameter, message])).toEqual(
    [
      ["page", 'page takes a finite number, not "x".'],
      ["colour", "colour is not valid: Use six hex digits."],
    ],
  );
});

test("reads a query that is too long as the defaults", () => {
  const { value, ignored } = slice.read("q=" + "a".repeat(70_000));
  expect([value, ignored[0].code]).toEqual([defaults, "limit_exceeded"]);
});

test("refuses a member that has no param", () => {
  expect(() => slice.write({ pgae: 2 })).toThrow(/"pgae" has no param/);
});
