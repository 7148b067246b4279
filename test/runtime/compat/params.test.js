// The helpers and enum params against serialize-query-params itself.

import fc from "fast-check";
import queryString from "query-string";
import * as theirs from "serialize-query-params";
import { expect, test } from "vitest";
import * as ours from "../../../templates/url/params.ts";
import { paramsSlice } from "../../../templates/url/params/slice.ts";
import { text, word } from "../query-string/text.js";
import { holds } from "./holds.js";

const maybe = (value) =>
  fc.oneof(value, value, fc.constantFrom(null, undefined));
const list = (item) => fc.array(item, { maxLength: 3 });
const piece = fc.oneof(
  text,
  fc.constantFrom(
    ...[
      "",
      "0",
      "1",
      "007",
      "-2.5",
      "a",
      "b",
      "a_b",
      "b,a",
      "1__2",
      "x-1_y--2_z",
      "x:1,y:",
    ],
    ...['{"x":[1]}', "2025", "2025-07", "2025-02-30", "2025-07-17T09:30:00Z"],
  ),
);
const encoded = maybe(fc.oneof(piece, piece, list(fc.option(piece))));
// Their objects lose what follows a line break in a value.
const oneLine = encoded.filter((value) => !String(value).includes("\n"));
const number = fc.double({ noNaN: true });
const date = fc.date({
  min: new Date("1000-01-02"),
  max: new Date("9999-01-01"),
  noInvalidDate: true,
});
const separator = fc.constantFrom(undefined, ",", "::");
const keySeparator = fc.constantFrom(undefined, ":");
const members = fc.constant(["a", "b"]);
const query = fc.dictionary(word, encoded);
const search = query.map((value) => "?" + queryString.stringify(value));

const ARGUMENTS = {
  encodeString: [maybe(text)],
  encodeNumber: [maybe(number)],
  encodeBoolean: [maybe(fc.boolean())],
  encodeDate: [maybe(date)],
  encodeDateTime: [maybe(date)],
  encodeJson: [maybe(fc.jsonValue({ maxDepth: 2 }))],
  encodeArray: [maybe(list(fc.option(text)))],
  encodeNumericArray: [maybe(list(number))],
  encodeDelimitedArray: [maybe(list(fc.option(text))), separator],
  encodeDelimitedNumericArray: [maybe(list(fc.option(number))), separator],
  encodeObject: [
    maybe(fc.dictionary(word, maybe(text))),
    keySeparator,
    separator,
  ],
  encodeNumericObject: [
    maybe(fc.dictionary(word, number)),
    keySeparator,
    separator,
  ],
  decodeString: [encoded],
  decodeNumber: [encoded],
  decodeBoolean: [encoded],
  decodeDate: [encoded],
  decodeDateTime: [encoded],
  decodeJson: [encoded],
  decodeArray: [encoded],
  decodeNumericArray: [encoded],
  decodeDelimitedArray: [encoded, separator],
  decodeDelimitedNumericArray: [encoded, separator],
  decodeObject: [oneLine, keySeparator, separator],
  decodeNumericObject: [oneLine, keySeparator, separator],
  decodeEnum: [encoded, members],
  decodeArrayEnum: [encoded, members],
  decodeDelimitedArrayEnum: [encoded, members, separator],
  objectToSearchString: [query],
  searchStringToObject: [search],
  transformSearchStringJsonSafe: [search],
};

test.each(Object.keys(ARGUMENTS))("%s gives their answer", (name) => {
  holds(ARGUMENTS[name], (...given) =>
    expect(ours[name](...given)).toEqual(theirs[name](...given)),
  );
});

test.each([
  ["createEnumParam", fc.constantFrom("a", "b")],
  ["createEnumArrayParam", list(fc.constantFrom("a", "b"))],
  ["createEnumDelimitedArrayParam", list(fc.constantFrom("a", "b"))],
])("%s reads and writes as theirs does", (name, value) => {
  holds(
    [members, separator, maybe(value), encoded],
    (all, mark, given, raw) => {
      const [our, their] = [ours, theirs].map((one) => one[name](all, mark));
      expect(our.encode(given)).toEqual(their.encode(given));
      expect(our.decode(raw)).toEqual(their.decode(raw));
    },
  );
});

test("a delimited enum refuses a member that it could not read back", () => {
  expect(() => ours.createEnumDelimitedArrayParam(["in_stock"])).toThrow(
    /"in_stock" holds "_"/,
  );
});

test("a location is changed through the caller's functions as theirs is", () => {
  const write = fc.constantFrom(
    queryString.stringify,
    theirs.objectToSearchString,
  );
  const read = fc.constantFrom(undefined, queryString.parse);
  holds([query, search, write, read], (changes, before, ...functions) => {
    const after = (one, name) =>
      one[name](changes, { search: before }, ...functions).search;
    for (const name of ["updateLocation", "updateInLocation"])
      expect(after(ours, name)).toBe(after(theirs, name));
  });
});

test("NumericArrayParam and the required params name what is wrong", () => {
  const slice = paramsSlice({
    ids: ours.NumericArrayParam,
    page: ours.RequiredNumberParam,
    q: ours.RequiredStringParam,
  });
  const value = { ids: [1, null, 2], page: 0, q: "" };
  expect(slice.read(slice.write(value))).toEqual({ value, ignored: [] });
  expect(
    slice.read("ids=1&ids=x&page=").ignored.map(({ message }) => message),
  ).toEqual([
    'ids takes a finite number, not "x".',
    "page is required.",
    "q is required.",
  ]);
});

test("a helper that takes a separator is never given the name for one", () => {
  const params = {
    own: {
      encode: ours.encodeDelimitedArray,
      decode: ours.decodeDelimitedArray,
    },
    map: ours.withDefault(theirs.ObjectParam, {}),
  };
  const value = { own: ["a", "b"], map: { x: "1", y: "2" } };
  const written = { own: "a_b", map: "x-1_y-2" };
  expect(ours.encodeQueryParams(params, value)).toEqual(written);
  expect(ours.decodeQueryParams(params, written)).toEqual(value);
  expect(paramsSlice(params).write(value)).toBe("own=a_b&map=x-1_y-2");
  expect(paramsSlice(params).read("own=a_b&map=x-1_y-2").value).toEqual(value);
});
