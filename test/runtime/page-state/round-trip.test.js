import fc from "fast-check";
import qs from "qs";
import queryString from "query-string";
import * as params from "serialize-query-params";
import { describe, expect, test } from "vitest";
import { holds, plain, text, word } from "../query-string/text.js";
import {
  array,
  boolean,
  codec,
  encoded,
  integer,
  LIST_ENCODINGS,
  map,
  nullable,
  object,
  OBJECT_ENCODINGS,
  string,
} from "./codec.js";

const list = (item, minLength = 0) =>
  fc.array(item, { minLength, maxLength: 4 });
const dictionary = (key, value) => fc.dictionary(key, value, { maxKeys: 3 });
const some = (members) => fc.record(members, { requiredKeys: [] });

function survives(form, value) {
  const search = form.stringify(value);
  const url = new URL(`https://shop.example/?other=1&${search}#top`);
  for (const input of ["?" + search, url, url.href])
    expect(form.parse(input), search).toStrictEqual({
      error: null,
      value: plain(value),
    });
}

/** The property as an optional one, and as one whose default is not what absence suggests. */
function roundTrips(schema, values, fallback) {
  const form = codec({ a: schema, b: { ...schema, default: fallback } });
  holds(
    [fc.record({ a: values, b: values }, { requiredKeys: ["b"] })],
    (value) => survives(form, value),
    100,
  );
}

describe.each(LIST_ENCODINGS)("a list in %s", (encoding) => {
  const form = codec({ a: encoded(array(string), encoding) });

  test("of text", () =>
    roundTrips(encoded(array(string), encoding), list(text), ["x"]));

  test("of numbers", () => {
    const number = fc
      .double({ noNaN: true, noDefaultInfinity: true })
      .map((value) => value + 0);
    roundTrips(encoded(array({ type: "number" }), encoding), list(number), [1]);
  });

  test("with nulls", () => {
    for (const [schema, item] of [
      [string, text],
      [integer, fc.integer()],
    ]) {
      const items = list(fc.option(item, { freq: 2 }));
      roundTrips(
        encoded(nullable(array(nullable(schema))), encoding),
        fc.option(items),
        [],
      );
    }
  });

  test("as a tuple", () => {
    const tuple = {
      type: "array",
      prefixItems: [integer, string],
      minItems: 2,
      items: false,
    };
    roundTrips(encoded(tuple, encoding), fc.tuple(fc.integer(), text), [
      1,
      "x",
    ]);
  });

  test.each([[["a%2Cb"]], [["a_b", "c"]], [["a,b"]], [[""]], [[]]])(
    "%j comes back as it was",
    (a) => survives(form, { a }),
  );

  test("of 25, already parsed by qs", () => {
    const a = Array.from({ length: 25 }, (_, at) => `v${at}`);
    expect(form.parse(qs.parse(form.stringify({ a }))).value).toEqual({ a });
  });

  test("from URLSearchParams", () => {
    for (const a of [["x y", "z_"], [""]])
      expect(
        form.parse(new URLSearchParams(form.stringify({ a }))).value,
      ).toEqual({ a });
  });
});

describe.each(OBJECT_ENCODINGS)("an object in %s", (encoding) => {
  test("with properties", () => {
    const properties = {
      "x-y_z": string,
      "n.[0]": nullable(integer),
      ["__proto__"]: boolean,
    };
    const schema = nullable(object(properties, { required: ["x-y_z"] }));
    const values = fc.record(
      {
        "x-y_z": text,
        "n.[0]": fc.option(fc.integer()),
        ["__proto__"]: fc.boolean(),
      },
      { requiredKeys: ["x-y_z"] },
    );
    roundTrips(encoded(schema, encoding), fc.option(values), null);
  });

  test("as a map", () => {
    roundTrips(
      encoded(map(nullable(string)), encoding),
      dictionary(text, fc.option(text)),
      { x: "y" },
    );
  });
});

test.each(["bracket", "dot", "json"])(
  "lists, maps and objects within each other in %s",
  (encoding) => {
    const row = object({ name: string, tags: array(string) });
    const schema = map(
      object({
        rows: array(row),
        grid: array(array(integer)),
        facets: map(array(string)),
      }),
    );
    const values = some({
      rows: list(some({ name: text, tags: list(text) })),
      grid: list(list(fc.integer())),
      facets: dictionary(text, list(text)),
    });
    roundTrips(encoded(schema, encoding), dictionary(text, values), {});
  },
);

test.each(["word", "digit", "flag"])("a boolean in %s", (encoding) => {
  for (const fallback of [true, false])
    roundTrips(encoded(boolean, encoding), fc.boolean(), fallback);
});

test("parse never throws, and what it accepts can be written", () => {
  const form = codec({
    a: encoded(array(string), "comma"),
    B: encoded(map(array(object({ a: integer }))), "dot"),
    0: encoded(object({ a: nullable(string) }), "pairs"),
    7: encoded({}, "json"),
  });
  const name = fc.tuple(
    fc.constantFrom(..."aB07"),
    list(fc.constantFrom("[]", "[0]", "[a]", ".a", "[", "\\")),
  );
  const pair = fc.tuple(
    name,
    fc.constantFrom("", "=", "=", "=a-"),
    fc.oneof(text, fc.constantFrom("", "7")),
  );
  holds(
    [list(pair.map((parts) => parts.flat(2).join("")))],
    (pairs) => {
      const search = "?" + pairs.join("&");
      const { value, ignored } = form.parse(search, { lenient: true });
      expect(form.parse(search).error === null).toBe(ignored.length === 0);
      survives(form, value);
    },
    1000,
  );
});

describe("peers", () => {
  function agree(schema, values, peer) {
    const form = codec({ a: schema });
    holds([values], (a) => {
      expect(form.parse("?" + peer.write(a)).value).toEqual({ a });
      expect(peer.read(form.stringify({ a }))).toEqual(a);
    });
  }

  test.each([
    ["repeat", "none", 2],
    ["comma", "comma", 2],
    ["bracket", "bracket", 1],
    ["index", "index", 1],
  ])("query-string and %s", (encoding, arrayFormat, least) => {
    agree(encoded(array(string), encoding), list(text, least), {
      write: (a) => queryString.stringify({ a }, { arrayFormat }),
      read: (search) => queryString.parse(search, { arrayFormat }).a,
    });
  });

  test.each(["bracket", "dot"])("qs and %s", (encoding) => {
    const options = { allowDots: encoding === "dot" };
    const schema = object({
      b: string,
      c: object({ d: encoded(array(string), "index") }),
      e: array(object({ f: string })),
    });
    const values = fc.record({
      b: text,
      c: fc.record({ d: list(text, 1) }),
      e: list(fc.record({ f: text }), 1),
    });
    agree(encoded(schema, encoding), values, {
      write: (a) => qs.stringify({ a }, options),
      read: (search) => qs.parse(search, options).a,
    });
    const form = codec({ a: encoded(schema, encoding) });
    holds([values], (a) => {
      expect(
        form.parse(qs.parse(form.stringify({ a }), options)).value,
      ).toEqual({ a });
    });
  });

  const undelimited = text.filter((item) => item && !/[_\n]|\\$/.test(item));
  test.each([
    [
      "DelimitedArrayParam",
      encoded(array(string), "underscore"),
      list(undelimited),
    ],
    [
      "DelimitedNumericArrayParam",
      encoded(array(integer), "underscore"),
      list(fc.integer()),
    ],
    [
      "ObjectParam",
      encoded(map(string), "pairs"),
      dictionary(word, undelimited),
    ],
    [
      "NumericObjectParam",
      encoded(object({ x: integer, y: integer }), "pairs"),
      some({ x: fc.integer(), y: fc.integer() }),
    ],
    [
      "JsonParam",
      encoded(array(map(string)), "json"),
      list(dictionary(text, text)),
    ],
    ["BooleanParam", encoded(boolean, "digit"), fc.boolean()],
  ])("serialize-query-params and its %s", (name, schema, values) => {
    agree(schema, values, {
      write: (a) => params.objectToSearchString({ a: params[name].encode(a) }),
      read: (search) =>
        params[name].decode(params.searchStringToObject(search).a),
    });
  });
});
