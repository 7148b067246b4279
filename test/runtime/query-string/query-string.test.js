import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LimitError, StringifyError } from "../../../templates/query/errors.ts";
import {
  append,
  extract,
  parse,
  parseUrl,
  stringify,
} from "../../../templates/url/query-string.ts";
import { quickEncode } from "../../../templates/url/query-string/quick-text.ts";
import { decode, encode } from "../../../templates/url/text.ts";
import { holds, plain, text, throughUrl, word } from "./text.js";

describe("parse", () => {
  test.each([
    ["?a=1", { a: "1" }],
    ["#a=1", { a: "1" }],
    ["a+b=c+d%2B", { "a b": "c d+" }],
    ["a&b=&&c==", { a: null, b: "", c: "=" }],
    ["a=1&a&a=3", { a: ["1", null, "3"] }],
    ["a=100%&b=%zz%41&c=%E2%82", { a: "100%", b: "%zzA", c: "%E2%82" }],
    ["a=%252C", { a: "%2C" }],
    ["a=662E41&b=007&c=true", { a: "662E41", b: "007", c: "true" }],
    ["a[b]=1&c=1,2", { "a[b]": "1", c: "1,2" }],
    [undefined, {}],
  ])("%s", (search, expected) => {
    expect(plain(parse(search))).toStrictEqual(expected);
    expect(plain(parse(search, {}))).toStrictEqual(expected);
  });

  test("reads a number only where no digit is lost", () => {
    const read = (value) => parse(`a=${value}`, { parseNumbers: true }).a;
    expect(["0", "-12", "1.50", "2.0", "1e-7"].map(read)).toEqual([
      0, -12, 1.5, 2, 1e-7,
    ]);
    const texts = [
      "662E41",
      "007",
      "12abc",
      "0x10",
      "9007199254740993",
      "Infinity",
      "NaN",
      "10.",
      "",
    ];
    expect(texts.map(read)).toEqual(texts);
    expect(read("%2B9198")).toBe("+9198");
  });

  test("reads booleans on request", () => {
    expect(
      parse("a=true,false,1", { parseBooleans: true, arrayFormat: "comma" }).a,
    ).toEqual([true, false, "1"]);
  });

  test.each([
    ["a[2]=y&a[0]=x", { a: ["x", "y"] }],
    ["a=1&a[b]=2", { a: ["1", { b: "2" }] }],
    ["a[0]=x&a[b]=y", { a: { 0: "x", b: "y" } }],
    ["a[][b]=1", { a: [{ b: "1" }] }],
    ["a[b=1&[c]=2&d[e]f=3", { "a[b": "1", "[c]": "2", "d[e]f": "3" }],
    ["a[999]=1", { a: ["1"] }],
    ["a[999999999]=1", { a: { 999999999: "1" } }],
  ])("nests %s", (search, expected) => {
    expect(plain(parse(search, { nested: true }))).toStrictEqual(expected);
  });

  test("leaves a name of more than 32 levels whole", () => {
    const name = (levels) => "a" + "[b]".repeat(levels);
    expect(Object.keys(parse(name(32), { nested: true }))).toEqual(["a"]);
    expect(Object.keys(parse(name(33), { nested: true }))).toEqual([name(33)]);
  });

  test.each([
    undefined,
    { nested: true },
    { nested: "dot" },
    { arrayFormat: "index" },
  ])("touches no prototype with %j", (options) => {
    const query = parse(
      "__proto__[x]=1&__proto__.x=1&constructor=1&toString=1&b[constructor][prototype][x]=1",
      options,
    );
    expect(Object.getPrototypeOf(query)).toBe(null);
    expect([query.constructor, query.toString]).toEqual(["1", "1"]);
    expect([{}.x, query.x]).toEqual([undefined, undefined]);
    expect(Object.keys(parse("__proto__=1", options))).toEqual(["__proto__"]);
  });

  test("never throws, and has one answer with and without options", () => {
    holds([fc.array(text).map((parts) => parts.join(""))], (search) => {
      expect(parse(search, {})).toEqual(parse(search));
      for (const arrayFormat of ["index", "comma", "bracket-separator"])
        parse(search, { arrayFormat, nested: "dot", parseNumbers: true });
    });
  });
});

describe("stringify", () => {
  test.each([
    ["repeat", "a=1&a=x,y"],
    ["bracket", "a[]=1&a[]=x,y"],
    ["index", "a[0]=1&a[1]=x,y"],
    ["comma", "a=1,x%2Cy"],
    ["bracket-separator", "a[]=1,x%2Cy"],
    ["colon-list-separator", "a:list=1&a:list=x,y"],
  ])("%s", (arrayFormat, expected) => {
    expect(stringify({ a: [1, undefined, "x,y"] }, { arrayFormat })).toBe(
      expected,
    );
  });

  test.each([undefined, {}])("writes each scalar with %j", (options) => {
    const query = {
      a: null,
      b: undefined,
      c: [],
      d: false,
      e: 1e21,
      f: 2n ** 60n,
      g: new Date(0),
    };
    expect(stringify(query, options)).toBe(
      "a&d=false&e=1e%2B21&f=1152921504606846976&g=1970-01-01T00:00:00.000Z",
    );
  });

  test.each([undefined, {}])(
    "refuses what it cannot spell with %j",
    (options) => {
      expect(() => stringify({ a: { b: 1 } }, options)).toThrow(/"a".*nested/);
      expect(() => stringify({ a: [[1]] }, options)).toThrow(/"a".*nested/);
      expect(() => stringify({ a: () => 1 }, options)).toThrow(StringifyError);
      expect(() => stringify({ a: "\ud800" }, options)).toThrow(/surrogate/);
      expect(() => stringify(new Map(), options)).toThrow(/plain object/);
    },
  );

  test("refuses a cycle", () => {
    const query = {};
    query.a = query;
    expect(() => stringify(query, { nested: true })).toThrow(LimitError);
  });
});

describe("options", () => {
  test("sort", () => {
    expect(stringify({ b: 1, a: 2 })).toBe("b=1&a=2");
    expect(
      stringify({ b: { d: 1, c: 1 }, a: 2 }, { sort: true, nested: true }),
    ).toBe("a=2&b[c]=1&b[d]=1");
    const sort = (a, b) => b.localeCompare(a);
    expect(Object.keys(parse("b&a&c", { sort }))).toEqual(["c", "b", "a"]);
  });

  test("a custom encoder and decoder", () => {
    expect(
      stringify({ a: "x y" }, { encoder: (raw) => raw.toUpperCase() }),
    ).toBe("A=X Y");
    expect(parse("a=1+%41", { decoder: (raw) => raw }).a).toBe("1+%41");
  });

  test("those that cannot work are refused", () => {
    expect(() => parse("", { arrayFormat: "brackets" })).toThrow(
      /one of .*"bracket"/,
    );
    expect(() => parse("", { arrayFormat: "constructor" })).toThrow(TypeError);
    for (const delimiter of ["", "=", "%", "x"])
      expect(() => parse("a", { delimiter })).toThrow(/Separators/);
  });
});

describe("round trips", () => {
  const name = fc.tuple(word, text, word).map((parts) => parts.join(""));
  const list = (minLength, item = text) =>
    fc.array(item, { minLength, maxLength: 4 });
  const survives = (query, options) => {
    const search = stringify(query, options);
    for (const trip of [search, throughUrl(search)])
      expect(plain(parse(trip, options))).toStrictEqual(plain(query));
  };
  const orNull = fc.option(text);

  // With no schema, only a format that marks its lists can hold a list of one.
  test.each([
    [undefined, list(2, orNull)],
    [{ arrayFormat: "bracket" }, list(1, orNull)],
    [{ arrayFormat: "index" }, list(1, orNull)],
    [{ arrayFormat: "colon-list-separator" }, list(1, orNull)],
    [{ arrayFormat: "bracket-separator" }, list(0)],
    [{ arrayFormat: "comma" }, list(2)],
    [{ arrayFormat: "separator", arrayFormatSeparator: "_" }, list(2)],
    [{ arrayFormat: "comma", delimiter: ";", keyValueSeparator: ":" }, list(2)],
    [{ delimiter: "--", keyValueSeparator: "~" }, list(2)],
  ])("%j", (options, items) => {
    holds([fc.dictionary(name, fc.oneof(orNull, items))], (query) =>
      survives(query, options),
    );
  });

  test.each(["bracket", "dot"])("nested with %s", (nested) => {
    const key = text.filter((key) => key && !/^\d+$/.test(key));
    const { object } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        orNull,
        list(1, tie("value")),
        tie("object"),
      ),
      object: fc.dictionary(key, tie("value"), { minKeys: 1, maxKeys: 3 }),
    }));
    for (const arrayFormat of ["index", "bracket"])
      holds([object], (query) => survives(query, { nested, arrayFormat }));
  });

  test("a list longer than the highest index", () => {
    survives(
      { a: Array.from({ length: 1500 }, (_, at) => `${at}`) },
      { arrayFormat: "index" },
    );
  });

  test("the short cuts agree with encode and decode", () => {
    const any = fc
      .array(fc.oneof(text, fc.string({ unit: "binary" })))
      .map((parts) => parts.join(""));
    holds([any], (value) => {
      expect(quickEncode(value)).toBe(encode(value));
      // Long text is decoded without the short cut.
      const padding = "x".repeat(5000);
      for (const raw of [value, encode(value), encode(value).slice(0, -1)])
        expect(padding + decode(raw)).toBe(decode(padding + raw));
    });
  });
});

describe("URLs", () => {
  test("extract", () => {
    expect(["/a?b=1?#c?d", "/a#c?d", "/a=b"].map(extract)).toEqual([
      "b=1?",
      "",
      "",
    ]);
  });

  test("parseUrl", () => {
    expect(
      parseUrl("https://shop.example/a?b=1#c", { parseNumbers: true }),
    ).toEqual({
      url: "https://shop.example/a",
      query: { b: 1 },
      hash: "#c",
    });
  });

  test("append", () => {
    expect(append("/a?x=%7e#top", { y: "1 2" })).toBe("/a?x=%7e&y=1+2#top");
    expect(append("a#top", "?y=#1")).toBe("a?y=%231#top");
    expect(append("/a", {})).toBe("/a");
    const filter = (name) => !name.startsWith("utm ");
    expect(append("/a?utm+id=1&x=1", { "utm b": 2, x: 2 }, { filter })).toBe(
      "/a?x=1&x=2",
    );
  });
});
