// The default export against query-string itself, and each of its options on the named functions.

import fc from "fast-check";
import theirs from "query-string";
import { describe, expect, test } from "vitest";
import ours, {
  append,
  exclude,
  parse,
  parseUrl,
  pick,
  stringify,
  stringifyUrl,
} from "../../../templates/url/query-string.ts";
import { text, word } from "../query-string/text.js";
import { holds } from "./holds.js";

const FORMATS = [
  "none",
  "bracket",
  "index",
  "comma",
  "separator",
  "bracket-separator",
  "colon-list-separator",
];
const some = (members) => fc.record(members, { requiredKeys: [] });
const flag = fc.boolean();
const backwards = (a, b) => b.localeCompare(a);
const literal = fc.constantFrom(
  "7",
  "007",
  "-1.5",
  "1e3",
  "0x11",
  "0",
  "1",
  "true",
  "FALSE",
  "null",
  "",
  "x y",
);
const scalar = fc.oneof(
  text,
  literal,
  fc.integer(),
  flag,
  fc.constantFrom(null, undefined, 2n),
);
const list = (item, minLength = 0) =>
  fc.array(item, { minLength, maxLength: 3 });
const name = fc.constantFrom("a", "b", "c", "d e", "é&");
/** In order, since the order of the names is part of the answer. */
const entries = (query) => Object.entries(query);

describe.each(FORMATS)("the default export with %s", (arrayFormat) => {
  const format = {
    arrayFormat,
    arrayFormatSeparator: arrayFormat === "separator" ? "|" : ",",
  };
  // Where it does not sort, it reads an indexed list as an object.
  const isIndexed = arrayFormat === "index";
  const sort = fc.constantFrom(backwards, isIndexed ? backwards : false);
  // It writes a null item of this format as empty text.
  const item = scalar.filter(
    (value) => value !== null || arrayFormat !== "colon-list-separator",
  );
  const query = fc.dictionary(
    name,
    fc.oneof(
      scalar,
      list(item, 1).filter((items) => !items.every((one) => one === undefined)),
    ),
  );

  test("writes what query-string writes", () => {
    const options = some({
      sort,
      strict: flag,
      encode: flag,
      skipNull: flag,
      skipEmptyString: flag,
      replacer: fc.constantFrom(
        (key, value) => (typeof value === "number" ? `${key}:${value}` : value),
        (key, value) => (key === "a" ? undefined : value),
      ),
    });
    holds([query, options], (value, given) => {
      const all = { ...format, ...given };
      expect(ours.stringify(value, all)).toBe(theirs.stringify(value, all));
    });
  });

  test("reads what query-string reads", () => {
    // It splits `bracket-separator` after decoding.
    const piece = fc.oneof(
      literal,
      text.filter((one) => !one.includes(",")),
    );
    const written = fc.dictionary(
      name,
      fc.oneof(fc.option(piece), list(piece, 2)),
    );
    const type = fc.constantFrom(
      "string",
      "number",
      "boolean",
      "string[]",
      "number[]",
      (raw) => `<${raw}>`,
    );
    const options = some({
      sort,
      decode: flag,
      parseNumbers: flag,
      parseBooleans: flag,
      types: fc.dictionary(name, type),
    });
    holds([written, options], (value, given) => {
      const search = theirs.stringify(value, { ...format, sort: false });
      const all = { ...format, ...given };
      expect(entries(ours.parse(search, all))).toEqual(
        entries(theirs.parse(search, all)),
      );
    });
  });

  test("changes URLs as query-string does", () => {
    const old = fc.dictionary(
      name,
      isIndexed ? word : fc.oneof(word, list(word, 2)),
    );
    const hash = fc.constantFrom("", "#top", "#/a/b?c");
    const options = some({
      sort: fc.constant(backwards),
      skipNull: flag,
      strict: flag,
    });
    const fragment = fc.option(
      text.filter((one) => !/[#\n]/.test(one)),
      { nil: undefined },
    );
    holds(
      [old, hash, query, list(name), fragment, options],
      (before, end, changes, names, fragmentIdentifier, given) => {
        const all = { ...format, ...given };
        const url = `/books?${theirs.stringify(before, all)}${end}`;
        const isText = (_, value) => typeof value === "string";
        for (const [method, ...rest] of [
          ["stringifyUrl", { url, query: changes, fragmentIdentifier }, all],
          ["parseUrl", url, all],
          ["parseUrl", url, { ...all, parseFragmentIdentifier: true }],
          ["extract", url],
          ["pick", url, names, all],
          ["exclude", url, names, all],
          ["pick", url, isText, all],
          ["exclude", url, isText, all],
        ])
          expect(ours[method](...rest)).toEqual(theirs[method](...rest));
      },
    );
  });
});

describe("the named functions", () => {
  test("keep our defaults, which options turn into theirs", () => {
    const query = { q: "it's (a) b", id: null, tag: ["", "x"] };
    expect(stringify(query)).toBe("q=it%27s+(a)+b&id&tag=&tag=x");
    expect(stringify(query, { sort: true, strict: true })).toBe(
      theirs.stringify(query),
    );
    expect(
      stringify(query, {
        skipNull: true,
        skipEmptyString: true,
        encode: false,
      }),
    ).toBe("q=it's (a) b&tag=x");
    expect(
      parse("a=007&b=TRUE", { parseNumbers: "any", parseBooleans: "any" }),
    ).toEqual({ a: 7, b: true });
  });

  test("stringifyUrl replaces a parameter where append repeats it", () => {
    const url = "/books?page=1&q=a#top";
    expect(stringifyUrl({ url, query: { page: 2 } })).toBe(
      "/books?page=2&q=a#top",
    );
    expect(stringifyUrl({ url, query: { page: undefined } })).toBe(
      "/books?q=a#top",
    );
    expect(stringifyUrl(parseUrl(url))).toBe(url);
    expect(append(url, { page: 2 })).toBe("/books?page=1&q=a&page=2#top");
    expect(() => stringifyUrl({ url, query: new Map() })).toThrow(
      /plain object/,
    );
  });

  test("pick and exclude show a filter parsed values, and write back the text", () => {
    const url = "/?id=007&n=2&__proto__=x#a%20b";
    const options = { parseNumbers: "any", types: { n: (raw) => raw * 2 } };
    expect(pick(url, (_, value) => value < 8, options)).toBe(
      "/?id=007&n=2#a%20b",
    );
    expect(exclude(url, ["id"], options)).toBe("/?n=2&__proto__=x#a%20b");
    expect(() => pick(url, "id")).toThrow(/list of names/);
  });

  test("bracket-separator reads a list that URLSearchParams has encoded", () => {
    const options = { arrayFormat: "bracket-separator" };
    const search = new URLSearchParams("tag[]=a,b").toString();
    expect(parse(search, options)).toEqual({ tag: ["a", "b"] });
    for (const strict of [undefined, true]) {
      const written = stringify({ tag: ["a,b"] }, { ...options, strict });
      expect(parse(written, options)).toEqual({ tag: ["a,b"] });
    }
  });

  test("an index of any size only orders a flat list", () => {
    const options = { arrayFormat: "index" };
    const query = parse("a[99999999999]=z&a[1000]=y&a[3]=x", options);
    expect(stringify(query, options)).toBe("a[0]=x&a[1]=y&a[2]=z");
  });

  test.each([
    () => parse("a=1", { allowDots: true }),
    () => stringify({}, { skipNulls: true }),
    () => append("/", {}, { addQueryPrefix: true }),
    () => pick("/", [], { depth: 1 }),
    () => ours.stringifyUrl({ url: "/" }, { indices: false }),
  ])("refuse an option that they lack: %s", (call) => {
    expect(call).toThrow(/"\w+" is no option. Use one of "arrayFormat"/);
  });

  test("refuse a separator in place of options, and an unknown type", () => {
    expect(() => parse("a:1", ";")).toThrow(/object of options, not ";"/);
    expect(() => parse("", { types: { a: "date" } })).toThrow(/type of "a"/);
  });
});
