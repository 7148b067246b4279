import { readFileSync } from "node:fs";
import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import qs from "qs";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  array,
  boolean,
  codec,
  codecOf,
  encoded,
  integer,
  map,
  noted,
  nullable,
  object,
  string,
} from "./codec.js";

const sample = new URL(
  "../../../schemas/search-form.schema.json",
  import.meta.url,
);
const searchForm = codecOf(readFileSync(sample, "utf8"));
const defaults = {
  text: "",
  genres: [],
  price: { min: 0 },
  inStock: false,
  view: "list",
};

describe("the search form", () => {
  test.each([
    ["", {}],
    [
      "q=dune+messiah&genres=sf,crime",
      { text: "dune messiah", genres: ["sf", "crime"] },
    ],
    ["price[max]=20&inStock", { price: { min: 0, max: 20 }, inStock: true }],
    ["medium=audio", { medium: "audiobook" }],
    [
      "medium=print&format=hardback",
      { medium: "print", print: { binding: "hardback" } },
    ],
    [
      "medium=ebook&format=pdf",
      { medium: "ebook", ebook: { fileType: "pdf" } },
    ],
    ["medium=ebook", { medium: "ebook", ebook: { fileType: "epub" } }],
  ])("reads and writes %j", (search, changes) => {
    const value = { ...defaults, ...changes };
    expect(searchForm.stringify(value)).toBe(search);
    const reversed = search.split("&").reverse().join("&");
    for (const input of [
      search,
      reversed,
      `/s?${search}&x=1#y`,
      new URLSearchParams(search),
      qs.parse(search),
    ])
      expect(searchForm.parse(input)).toStrictEqual({ error: null, value });
  });

  test("reads enum members whose commas other code has encoded", () => {
    expect(searchForm.parse("genres=sf%2Ccrime").value.genres).toEqual([
      "sf",
      "crime",
    ]);
  });

  test("neither reads nor writes a property whose condition does not hold", () => {
    expect(searchForm.parse("format=pdf").value).toStrictEqual(defaults);
    expect(
      searchForm.stringify({ medium: "print", ebook: { fileType: "pdf" } }),
    ).toBe("medium=print");
  });

  test("gives each result its own defaults", () => {
    searchForm.parse("").value.genres.push("sf");
    expect(searchForm.parse("").value).toStrictEqual(defaults);
  });

  test.each([
    [
      "price[max]=12abc",
      "price[max]",
      'price[max] takes a finite number, not "12abc".',
    ],
    [
      "price[max]=x",
      "price[max]",
      'price[max] takes a finite number, not "x".',
    ],
    [
      "price[mxa]=1",
      "price[mxa]",
      'price has no member "mxa". Did you mean "max"?',
    ],
    [
      "price=1",
      "price",
      'price takes members, as in price[member]=…, not "1".',
    ],
    [
      "medium=vinyl",
      "medium",
      'medium takes one of "print", "ebook", "audio", not "vinyl".',
    ],
    [
      "medium=print&format=pdf",
      "format",
      'format takes one of "hardback", "paperback", not "pdf".',
    ],
    [
      "since=2026-02-30",
      "since",
      'since takes a date such as "2025-07-17", not "2026-02-30".',
    ],
    ["view=list&view=grid", "view", "view takes one value, not 2."],
    ["genres[999999999]=sf", "genres", "An index must be below 1000."],
  ])("refuses %s, or drops it when lenient", (search, parameter, message) => {
    expect(searchForm.parse(search)).toMatchObject({
      error: { parameter, message },
      value: null,
    });
    expect(searchForm.parse(`${search}&q=a`, { lenient: true })).toMatchObject({
      error: null,
      value: { ...defaults, text: "a" },
      ignored: [{ parameter, message }],
    });
  });

  test.each([
    [{ veiw: "grid" }, /no member "veiw". Did you mean "view"/],
    [{ view: "table" }, /view takes one of/],
    [{ genres: "sf" }, /genres takes a list/],
    [{ price: { min: NaN } }, /price\[min\] takes a finite number/],
    [{ text: "a".repeat(70_000) }, /65536/],
    [null, /takes an object/],
  ])("stringify refuses value %#", (value, message) => {
    expect(() => searchForm.stringify(value)).toThrow(message);
  });

  test.each([null, 5, []])("parse gives an error for %j", (input) => {
    expect(searchForm.parse(input).error.code).toBe("invalid_syntax");
  });

  test("is a Standard Schema that Hono's validator takes", async () => {
    const app = new Hono().get("/", sValidator("query", searchForm), (c) =>
      c.json(c.req.valid("query")),
    );
    const good = await app.request("/?genres=sf,crime&price[max]=5&inStock");
    expect(await good.json()).toEqual({
      ...defaults,
      genres: ["sf", "crime"],
      price: { min: 0, max: 5 },
      inStock: true,
    });
    const bad = await app.request("/?view=table");
    expect([bad.status, (await bad.json()).error[0].path]).toEqual([
      400,
      ["view"],
    ]);
  });
});

describe("update", () => {
  test.each([
    ["/s?q=a&utm=%7e#top", { text: "b" }, "/s?q=b&utm=%7e#top"],
    ["/s?q=a#top", { text: undefined }, "/s#top"],
    ["/s?view=grid", { view: "list" }, "/s"],
    ["/s?price[min]=5", { price: { max: 9 } }, "/s?price[min]=5&price[max]=9"],
    ["/s?price%5Bmin%5D=5&price[max]=9", { price: undefined }, "/s"],
    ["/s?medium=ebook&format=pdf", { medium: "print" }, "/s?medium=print"],
    ["/s?format=stale", { medium: "print" }, "/s?medium=print"],
    [
      "/s?medium=ebook&format=pdf",
      { print: undefined },
      "/s?medium=ebook&format=pdf",
    ],
    [
      "/s?view=table&since=x",
      { publishedAfter: undefined, text: "a" },
      "/s?view=table&q=a",
    ],
    ["search", { text: "a" }, "search?q=a"],
    ["", { text: "a" }, "?q=a"],
    ["?x=1", { text: "a" }, "?x=1&q=a"],
    ["x=1", { text: "a" }, "x=1&q=a"],
    [
      new URL("https://shop.example/?x=1#y"),
      { inStock: true },
      "https://shop.example/?x=1&inStock#y",
    ],
  ])("%s with %j", (url, changes, expected) => {
    expect(searchForm.update(url, changes)).toBe(expected);
  });

  test("refuses a faulty change", () => {
    expect(() => searchForm.update("/", { veiw: "grid" })).toThrow(
      /Did you mean "view"/,
    );
  });
});

describe("values", () => {
  afterEach(() => vi.unstubAllEnvs());
  const form = codec({
    text: string,
    id: integer,
    wide: { type: "integer", format: "int64" },
    at: { type: "string", format: "date-time" },
    day: { type: "string", format: "date" },
    tags: array(string),
    facets: map(string),
    any: encoded({}, "json"),
  });

  test.each(["662E41", "007", "+9198", "true"])("%s stays text", (text) => {
    expect(form.parse(form.stringify({ text })).value).toEqual({ text });
  });

  test("an offset survives, even typed raw", () => {
    const at = "2025-07-17T09:00:00.086068+02:00";
    for (const search of [form.stringify({ at }), `at=${at}`])
      expect(form.parse(search).value).toEqual({ at });
  });

  test.each(["Asia/Tehran", "America/Los_Angeles"])(
    "a date is unchanged in %s",
    (zone) => {
      vi.stubEnv("TZ", zone);
      expect(form.stringify(form.parse("day=2025-07-17").value)).toBe(
        "day=2025-07-17",
      );
      expect(form.stringify({ day: new Date(2025, 6, 17) })).toBe(
        "day=2025-07-17",
      );
    },
  );

  test("an integer is never rounded", () => {
    expect(form.parse("id=9007199254740993").error.parameter).toBe("id");
    const { value } = form.parse("wide=9007199254740993");
    expect([value.wide, form.stringify(value)]).toEqual([
      "9007199254740993",
      "wide=9007199254740993",
    ]);
  });

  test("no name reaches a prototype", () => {
    const { value } = form.parse(
      "__proto__[x]=1&constructor=1&toString=1&facets[__proto__]=1",
    );
    expect(Object.keys(value)).toEqual(["facets"]);
    expect(Object.entries(value.facets)).toEqual([["__proto__", "1"]]);
    expect({}.x).toBeUndefined();
  });

  test("a framework's map keeps its numeric keys", () => {
    expect(form.parse(qs.parse("facets[2024]=a")).value).toEqual({
      facets: { 2024: "a" },
    });
  });

  test.each([
    ["length", (size) => "text=" + "a".repeat(size - 5), 65_536],
    ["items", (size) => Array(size).fill("tags=a").join("&"), 1000],
    ["index", (size) => `tags[${size}]=a`, 999],
    ["nesting", (size) => "any=" + "[".repeat(size) + "]".repeat(size), 32],
  ])("the limit on %s", (_, make, most) => {
    expect(form.parse(make(most)).error).toBe(null);
    expect(form.parse(make(most + 1)).error.code).toBe("limit_exceeded");
  });
});

describe("annotations", () => {
  test("hidden is never in the URL, and keeps its default", () => {
    const hidden = (schema) => noted(schema, { hidden: true });
    const form = codec({
      token: hidden(string),
      size: hidden({ ...integer, default: 5 }),
      view: encoded(object({ a: integer, secret: hidden(string) }), "json"),
    });
    expect(
      form.stringify({ token: "x", size: 9, view: { a: 1, secret: "x" } }),
    ).toBe("view={%22a%22:1}");
    expect(form.parse('token=x&size=9&view={"secret":"x"}').value).toEqual({
      size: 5,
      view: {},
    });
  });

  test("conditions chain, whatever the order of properties", () => {
    const form = codec({
      c: noted(string, { when: { "/group/b": 2, "/a": true } }),
      group: object({ b: noted(integer, { when: { "/a": true } }) }),
      a: { ...boolean, default: true },
    });
    expect(form.parse("c=x&group[b]=2").value).toEqual({
      a: true,
      group: { b: 2 },
      c: "x",
    });
    expect(form.parse("c=x&group[b]=2&a=false").value).toEqual({ a: false });
  });

  test("aliases spell items, booleans and text", () => {
    const form = codec({
      sizes: noted(array({ enum: [1, 2] }), {
        aliases: { 1: "s" },
        encoding: "comma",
      }),
      on: noted(boolean, { aliases: { true: "yes" } }),
      land: noted(string, { aliases: { France: "fr" } }),
    });
    const value = { sizes: [1, 2], on: true, land: "France" };
    expect(form.stringify(value)).toBe("sizes=s,2&on=yes&land=fr");
    expect(form.parse("sizes=s,2&on=yes&land=fr").value).toEqual(value);
    expect(() => form.stringify({ land: "fr" })).toThrow(/alias of "France"/);
  });

  test.each(["bracket", "pairs", "json"])(
    "an object's default fills its gaps in %s",
    (encoding) => {
      const point = object(
        { x: integer, y: integer, z: { ...integer, default: 3 } },
        { default: { x: 1, y: 2 } },
      );
      const form = codec({ a: encoded(point, encoding) });
      const given = { bracket: "a[y]=9", pairs: "a=y-9", json: 'a={"y":9}' }[
        encoding
      ];
      expect(form.parse(given).value).toEqual({ a: { x: 1, y: 9, z: 3 } });
      expect(form.stringify({ a: { y: 2 } })).toBe("");
    },
  );

  test("JSON is checked against the schema", () => {
    const form = codec({
      a: encoded(
        object({ b: { oneOf: [integer, array(nullable(string))] } }),
        "json",
      ),
    });
    expect(form.parse('a={"b":["x",null]}').value).toEqual({
      a: { b: ["x", null] },
    });
    for (const json of ['{"b":"1"}', '{"c":1}', "{", "null"])
      expect(form.parse(`a=${json}`).error.parameter).toBe("a");
  });
});

describe("required", () => {
  const bounds = object(
    { north: integer, south: integer },
    { required: ["north", "south"] },
  );
  const form = codec({ q: string, page: integer, bounds }, { required: ["q"] });

  test("is an error when absent, even if lenient", () => {
    const error = { code: "required_field", parameter: "q" };
    expect(form.parse("page=2").error).toMatchObject(error);
    expect(form.parse("page=2", { lenient: true }).error).toMatchObject(error);
    expect(() => form.stringify({ page: 2 })).toThrow("q is required.");
  });

  test("takes an optional object with it", () => {
    expect(form.parse("q=&bounds[north]=1").error.parameter).toBe(
      "bounds[south]",
    );
    expect(form.parse("q=&bounds[north]=1", { lenient: true }).value).toEqual({
      q: "",
    });
    const changes = { bounds: { north: undefined, south: undefined } };
    expect(form.update("/?bounds[north]=1&bounds[south]=2", changes)).toBe("/");
  });

  test("does not stop a page that lacks it", () => {
    const slice = form["~slice"];
    const { value, ignored } = slice.read("page=2");
    expect([value, ignored.map(({ parameter }) => parameter)]).toEqual([
      { page: 2 },
      ["q"],
    ]);
    expect(slice.write(slice.merge(value, { page: 3 }))).toBe("page=3");
  });
});
