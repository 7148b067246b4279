import fc from "fast-check";
import * as theirs from "serialize-query-params";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  InvalidValueError,
  LimitError,
} from "../../../templates/query/errors.ts";
import * as ours from "../../../templates/url/params.ts";
import { parse, stringify } from "../../../templates/url/query-string.ts";
import { holds, plain, text, throughUrl, word } from "../query-string/text.js";

const { DateParam, NumberParam, StringParam, withDefault } = ours;

const number = fc
  .double({ noNaN: true, noDefaultInfinity: true })
  .map((value) => value + 0);
const instant = fc.date({
  min: new Date("1000-01-02"),
  max: new Date("9999-12-30"),
  noInvalidDate: true,
});
const day = instant.map(
  (at) => new Date(at.getFullYear(), at.getMonth(), at.getDate()),
);
const json = fc
  .jsonValue({ maxDepth: 3 })
  .map(plain)
  .filter((value) => value !== null);
const map = (key, value) =>
  fc.dictionary(key, value, { noNullPrototype: true });
const undelimited = text.filter((item) => item && !/_|\\$/.test(item));

// Each param's values, and those among them that serialize-query-params can hold.
const PARAMS = [
  ["StringParam", text],
  ["NumberParam", number],
  ["BooleanParam", fc.boolean()],
  ["DateParam", day],
  ["DateTimeParam", instant],
  ["JsonParam", json],
  [
    "ArrayParam",
    fc.array(fc.option(text), { minLength: 2 }),
    fc.array(undelimited, { minLength: 1 }),
  ],
  ["DelimitedArrayParam", fc.array(text), fc.array(undelimited)],
  ["DelimitedNumericArrayParam", fc.array(fc.option(number)), fc.array(number)],
  [
    "ObjectParam",
    map(text, fc.option(text)),
    map(
      word,
      undelimited.filter((item) => !item.includes("\n")),
    ),
  ],
  ["NumericObjectParam", map(text, fc.option(number)), map(word, number)],
];

describe.each(PARAMS)("%s", (name, values, shared = values) => {
  test("survives a URL", () => {
    const params = { a: ours[name] };
    holds([values], (a) => {
      const search = throughUrl(
        stringify(ours.encodeQueryParams(params, { a })),
      );
      expect(ours.decodeQueryParams(params, parse(search))).toEqual({ a });
    });
  });

  test("is read by serialize-query-params, and reads it", () => {
    holds([shared], (a) => {
      const written = stringify({ a: ours[name].encode(a) });
      expect(
        theirs[name].decode(theirs.searchStringToObject(written).a),
      ).toEqual(a);
      const foreign = theirs.objectToSearchString({
        a: theirs[name].encode(a),
      });
      expect(ours[name].decode(parse(foreign).a)).toEqual(a);
    });
  });

  test("passes null and undefined through", () => {
    for (const nothing of [null, undefined]) {
      expect(ours[name].encode(nothing)).toBe(nothing);
      expect(ours[name].decode(nothing)).toBe(nothing);
    }
  });
});

test.each([
  [["a%2Cb"]],
  [["a_b", "c"]],
  [[""]],
  [[]],
  [["\\"]],
  [["a\\", "_"]],
])("%j comes back as it was", (items) => {
  for (const param of [ours.ArrayParam, ours.DelimitedArrayParam])
    expect(param.decode(param.encode(items))).toEqual(items);
});

describe("a date", () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ["Asia/Tehran", -210],
    ["America/Los_Angeles", 420],
  ])("keeps its day in %s", (zone, offset) => {
    vi.stubEnv("TZ", zone);
    const date = DateParam.decode("2025-07-17");
    expect([date.getDate(), date.getTimezoneOffset()]).toEqual([17, offset]);
    expect(DateParam.encode(date)).toBe("2025-07-17");
  });

  test("keeps an offset whose + was typed raw", () => {
    const { at } = parse("at=2025-07-17T09:00:00+02:00");
    expect(ours.DateTimeParam.decode(at)).toEqual(
      new Date("2025-07-17T07:00:00Z"),
    );
  });
});

describe("faults", () => {
  test.each([
    ["NumberParam", "12abc", /a takes a finite number, not "12abc"/],
    ["NumberParam", "9007199254740993", /within ±9007199254740991/],
    ["NumberParam", ["1", "2"], /a takes one value, not 2/],
    ["BooleanParam", "yes", /one of "1", "0"/],
    ["DateParam", "2026-02-30", /a date such as/],
    ["DateTimeParam", "soon", /a date-time such as/],
    ["JsonParam", "{", /a takes JSON/],
    ["DelimitedNumericArrayParam", "1_x", /not "x"/],
    ["ObjectParam", "x-1_x-2", /"x" twice/],
  ])("%s refuses %j", (name, a, message) => {
    const read = () => ours.decodeQueryParams({ a: ours[name] }, { a });
    expect(read).toThrow(message);
    expect(read).toThrow(
      expect.objectContaining({ parameter: "a", code: "invalid_value" }),
    );
  });

  test.each([
    ["StringParam", 1],
    ["NumberParam", NaN],
    ["DateParam", new Date(NaN)],
    ["JsonParam", { a: [Infinity] }],
    ["ArrayParam", "a"],
    ["ObjectParam", []],
  ])("%s does not write %j", (name, value) => {
    expect(() => ours[name].encode(value)).toThrow(InvalidValueError);
  });

  test("limits", () => {
    expect(() =>
      ours.JsonParam.decode("[".repeat(33) + "]".repeat(33)),
    ).toThrow(LimitError);
    expect(() => ours.DelimitedArrayParam.decode("_".repeat(1000))).toThrow(
      LimitError,
    );
  });

  test("no name reaches a prototype", () => {
    expect(Object.keys(ours.ObjectParam.decode("\\_\\_proto\\_\\_-1"))).toEqual(
      ["__proto__"],
    );
    const values = ours.decodeQueryParams(
      { toString: StringParam },
      parse("__proto__=1&constructor=2"),
    );
    expect(Object.entries(values)).toEqual([
      ["__proto__", "1"],
      ["constructor", "2"],
      ["toString", undefined],
    ]);
  });
});

test("withDefault", () => {
  expect(
    [undefined, null, "2"].map((a) => withDefault(NumberParam, 1).decode(a)),
  ).toEqual([1, 1, 2]);
  expect(withDefault(NumberParam, 1, false).decode(null)).toBe(null);
});

test("a map passes other members through, and honours urlName", () => {
  const params = { page: { ...NumberParam, urlName: "p" } };
  expect(ours.encodeQueryParams(params, { page: 2, other: 3 })).toEqual({
    p: "2",
    other: "3",
  });
  expect(ours.decodeQueryParams(params, { p: "2", other: "3" })).toEqual({
    page: 2,
    other: "3",
  });
});

describe("locations", () => {
  const href = "https://shop.example/a?x=%7e&y=1&z=1#top";

  test("updateInLocation keeps the rest", () => {
    expect(
      ours.updateInLocation({ y: ["2", "3"], z: undefined }, new URL(href)),
    ).toMatchObject({
      pathname: "/a",
      search: "?x=%7e&y=2&y=3",
      href: "https://shop.example/a?x=%7e&y=2&y=3#top",
    });
  });

  test("updateLocation replaces all, as serialize-query-params does", () => {
    const location = { search: "?x=1", state: { from: 1 } };
    const query = { a: "b c", d: null, e: ["1", "2"] };
    const { search } = theirs.updateLocation(query, location);
    expect(ours.updateLocation(query, location)).toEqual({
      ...location,
      search,
    });
    expect(ours.updateLocation({}, location).search).toBe("");
  });
});
