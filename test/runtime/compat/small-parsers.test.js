// What qs-like and @stein197/qs document, in our own inputs.

import fc from "fast-check";
import qsLike from "qs-like";
import { describe, expect, test } from "vitest";
import {
  append,
  decode,
  encode,
  escape,
  parse,
  prefix,
  stringify,
  unescape,
} from "../../../templates/url/query-string.ts";
import { text, word } from "../query-string/text.js";
import { holds } from "./holds.js";

describe("qs-like", () => {
  const value = fc.oneof(
    text,
    fc.integer(),
    fc.constantFrom(null, undefined, NaN, true, { x: [1] }),
  );
  const query = fc.dictionary(
    fc.oneof(word, fc.constant("")),
    fc.oneof(value, fc.array(value, { maxLength: 3 })),
  );
  const separators = fc.constantFrom([], [";", ":"]);

  test("encode, decode, escape and unescape give its answers", () => {
    holds([query, separators, text], (given, marks, plain) => {
      const search = qsLike.stringify(given, ...marks);
      expect(encode(given, ...marks)).toBe(search);
      // It finds the query string of a whole URL only with the usual separators.
      const read = qsLike.parse(search, ...marks);
      for (const input of [
        search,
        `?${search}`,
        `https://shop.example/a?${search}#top`,
      ])
        expect(decode(input, ...marks)).toEqual(read);
      expect(escape(plain)).toBe(qsLike.escape(plain));
      expect(unescape(escape(plain) + "+")).toBe(plain + "+");
    });
  });

  test.each([null, "dune", "&a=1&b=", "dune&a=1&a=2", "a=1+2"])(
    "decode(%j)",
    (input) => {
      expect(decode(input)).toEqual(qsLike.parse(input));
    },
  );

  test("takes coders of its own, and no other option", () => {
    const loud = (raw) => raw.toUpperCase();
    expect(encode({ a: "x y" }, null, null, { encodeURIComponent: loud })).toBe(
      "A=X Y",
    );
    expect(decode("a=x%20", null, null, { decodeURIComponent: loud })).toEqual({
      A: "X%20",
    });
    expect(() => decode("", "&", "=", { maxKeys: 1 })).toThrow(
      /"maxKeys" is no option/,
    );
  });

  test.each([["a=1"], ["?a=1"], ["a=1", "&"], [""]])(
    "prefix(%j, %j)",
    (...given) => {
      expect(prefix(...given)).toBe(qsLike.prefix(...given));
    },
  );

  test.each([
    ["https://shop.example/a?q=dune#top", { q: "dune" }],
    ["https://shop.example/a#b?q=dune", {}],
    ["https://shop.example", {}],
    ["/books?q=dune?", { q: "dune?" }],
    ["next=https://shop.example/?q", { next: "https://shop.example/?q" }],
    [
      "https://shop.example/ns=1&/a=2",
      { "https://shop.example/ns": "1", "/a": "2" },
    ],
  ])("parse tells an address from a name in %s", (input, expected) => {
    expect([parse(input), parse(input, {})]).toEqual([expected, expected]);
  });

  test("append with nothing to add only filters", () => {
    const filter = (name) => name !== "ref";
    expect(append("/a?q=1&ref=2#top", null)).toBe("/a?q=1&ref=2#top");
    expect(append("/a?q=1&ref=2#top", null, { filter })).toBe("/a?q=1#top");
  });
});

describe("@stein197/qs", () => {
  const options = {
    nested: true,
    arrayFormat: "bracket",
    sparse: true,
    flags: true,
    parseNumbers: true,
    parseBooleans: true,
    parseNull: true,
  };

  test.each([
    ["price[max]=20", { price: { max: 20 } }],
    ["id[]=4&id[]=5", { id: [4, 5] }],
    [
      "used&signed=false&low=-3&cap=null",
      { used: true, signed: false, low: -3, cap: null },
    ],
    ["q=a%26b", { q: "a&b" }],
    ["seat[2]=7", { seat: Object.assign([], { 2: 7 }) }],
  ])("reads and writes %s", (search, query) => {
    expect(parse(search, options)).toEqual(query);
    expect(stringify(query, options)).toBe(search);
  });

  test("reads an index, and undefined", () => {
    expect(Object.entries(parse("id[0]=4&cap=undefined", options))).toEqual([
      ["id", [4]],
      ["cap", undefined],
    ]);
  });

  test("a gap never makes a list longer than the limit", () => {
    expect(parse("a[4000000000]=1", options)).toEqual({ a: { 4000000000: 1 } });
  });

  test("with flags alone, null is not written as true is", () => {
    expect(stringify({ a: true, b: null }, { flags: true })).toBe("a&b=");
  });

  test("coders see the key, the typed value and the place", () => {
    const decodePair = (name, raw, index) =>
      name === "ref" ? undefined : [name.split("/"), raw * 10 + index];
    expect(parse("box/w=3&ref&box/h=4", { decodePair })).toEqual({
      box: { w: 30, h: 42 },
    });
    const encodePair = (path, value, index) =>
      value ? [path.join("/"), `${typeof value}${index}`] : undefined;
    expect(
      stringify(
        { box: { w: 3, d: 0, h: [true] } },
        { nested: true, encodePair },
      ),
    ).toBe("box/w=number0&box/h/0=boolean2");
  });
});
