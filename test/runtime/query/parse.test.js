import { describe, expect, it, vi } from "vitest";
import * as errors from "../../../templates/query/errors.ts";
import { item, resourceWith } from "./resources.js";

const defaults = { sort: ["/id"], filter: {}, limit: 20 };
const filterOf = (text) => item.parseFilter(text).value;

describe("parse", () => {
  it("reads every member", () => {
    const url =
      '/items?sort=/price:DESC, /title,/price&filter=/price lt 20 and /genre in ["sf"]&filter=/price gte 5&search=dune&fields=/id,/author&include=author&limit=10&offset=40&count=true&utm=1';
    expect(item.parse(url).value).toEqual({
      sort: ["/price:desc", "/title"],
      filter: { "/price": { gte: 5, lt: 20 }, "/genre": { in: ["sf"] } },
      search: "dune",
      fields: ["/id", "/author"],
      include: ["author"],
      limit: 10,
      offset: 40,
      count: true,
    });
  });

  it.each([
    "",
    "?",
    "/items",
    "/a=b",
    "https://example.com/limit=5#limit=6",
    "filter=&search=&offset=0&count=false",
    "constructor=1&__proto__[x]=1",
    undefined,
    {},
  ])("gives the defaults for %j", (input) =>
    expect(item.parse(input)).toEqual({ error: null, value: defaults }),
  );

  it("keeps a question mark inside a bare query string's value", () => {
    expect(item.parse("search=why?&limit=5").value).toMatchObject({
      search: "why?",
      limit: 5,
    });
  });

  it("decodes once, and leaves a malformed escape as typed", () => {
    expect(item.parse("search=100%25+%2541+50%+%C3%A9%E9").value.search).toBe(
      "100% %41 50% é%E9",
    );
  });

  it("does not take a parsed query with href and search for a URL", () => {
    expect(
      item.parse({ href: "x", search: "?limit=1", searchParams: [] }).value,
    ).toEqual({ ...defaults, search: "?limit=1" });
  });

  it.each([
    [
      "sort=/prize",
      "NonallowedFieldError",
      "sort",
      0,
      'Cannot sort by "/prize". Did you mean "/price"?',
    ],
    [
      "sort=/id,/notes",
      "NonallowedFieldError",
      "sort",
      4,
      'Cannot sort by "/notes".',
    ],
    ["sort=/di", "NonallowedFieldError", "sort", 0, 'Did you mean "/id"?'],
    ["sort=/id:up", "ParserError", "sort", 0, '"/name:desc"'],
    [
      "filter=/id eq 1 and /titel eq 1",
      "NonallowedFieldError",
      "filter",
      13,
      'Did you mean "/title"?',
    ],
    [
      'filter=/blurb eq ""',
      "NonallowedFieldError",
      "filter",
      0,
      "Cannot filter by",
    ],
    ['filter=/price like "2*"', "InvalidValueError", "filter", 7, '"between"'],
    [
      'filter=/notes eq "a"',
      "InvalidValueError",
      "filter",
      7,
      'one of "icontains"',
    ],
    [
      "filter=/title eq /notes",
      "InvalidValueError",
      "filter",
      10,
      'one of "icontains"',
    ],
    [
      "filter=/title eq /price",
      "InvalidValueError",
      "filter",
      10,
      "Cannot compare",
    ],
    [
      'filter=/genre eq "jazz"',
      "InvalidValueError",
      "filter",
      10,
      'one of "sf", "crime"',
    ],
    ["filter=/id eq 12abc", "InvalidValueError", "filter", 7, "12abc"],
    ["filter=/id eq 1.5", "InvalidValueError", "filter", 7, "integer"],
    ["filter=/price eq Infinity", "InvalidValueError", "filter", 10, "finite"],
    ['filter=/day eq "2026-02-30"', "InvalidValueError", "filter", 8, "a date"],
    [
      'filter=/at eq "2026-02-03T00"',
      "InvalidValueError",
      "filter",
      7,
      "date-time",
    ],
    [
      'filter=/at eq "0001-01-01T00:00:00%2B01:00"',
      "InvalidValueError",
      "filter",
      7,
      "date-time",
    ],
    [
      'filter=/at eq "2026-02-03T00:00:00.1234567Z"',
      "InvalidValueError",
      "filter",
      7,
      "microsecond",
    ],
    ['filter=/uid eq "1234"', "InvalidValueError", "filter", 8, "UUID"],
    ['filter=/title eq "a%00"', "InvalidValueError", "filter", 10, "NUL"],
    [
      'filter=/title eq "\ud800"',
      "InvalidValueError",
      "filter",
      10,
      "surrogate",
    ],
    [
      'filter=/title like "a\\\\"',
      "InvalidValueError",
      "filter",
      12,
      "backslash",
    ],
    ["filter=/tags has nil", "InvalidValueError", "filter", 10, "not null"],
    ["filter=/title eq Dune", "ParserError", "filter", 10, "double quotes"],
    [
      "filter=(/id eq 1",
      "ParserError",
      "filter",
      9,
      'Expected ")", not the end.',
    ],
    [
      "filter[price]=5",
      "ParserError",
      "filter[price]",
      undefined,
      "Expected filter=",
    ],
    ["limit=1&limit=2", "ParserError", "limit", undefined, "only once"],
    [
      "filter=1 constructor /id",
      "ParserError",
      "filter",
      2,
      "a comparison with a field",
    ],
    ["limit=0", "InvalidValueError", "limit", undefined, "from 1"],
    ["limit=ten", "InvalidValueError", "limit", undefined, "whole number"],
    ["limit=101", "LimitError", "limit", undefined, "At most 100"],
    ["count=yes", "InvalidValueError", "count", undefined, "true or false"],
    [
      "fields=/id,/titl",
      "NonallowedFieldError",
      "fields",
      undefined,
      '"/title"',
    ],
    [
      "include=agent",
      "NonallowedFieldError",
      "include",
      undefined,
      '"author.agent"',
    ],
    ["after=abc", "InvalidValueError", "after", undefined, "cursor"],
    [
      "offset=5&before=abc",
      "InvalidValueError",
      "before",
      undefined,
      "only one of",
    ],
  ])("refuses %j", (input, name, parameter, position, words) => {
    const { error, value } = item.parse(input);
    expect(value).toBeNull();
    expect(error).toBeInstanceOf(errors[name]);
    expect({ ...error }).toMatchObject({ name, parameter, position });
    expect(error.message).toContain(words);
  });

  it("gives an RFC 9457 problem", () => {
    expect(JSON.parse(JSON.stringify(item.parse("sort=/prize").error))).toEqual(
      {
        type: "about:blank",
        title: "Bad Request",
        status: 400,
        detail: 'Cannot sort by "/prize". Did you mean "/price"?',
        code: "nonallowed_field",
        parameter: "sort",
        position: 0,
      },
    );
  });

  it("drops only the faulty parameters when lenient", () => {
    const { value, ignored } = item.parse(
      "sort=/nope&filter=/id gt 1&filter=/id zz&limit=5&after=x",
      { lenient: true },
    );
    expect(value).toEqual({
      sort: ["/id"],
      filter: { "/id": { gt: 1 } },
      limit: 5,
    });
    expect(ignored.map((error) => error.parameter)).toEqual([
      "sort",
      "filter",
      "after",
    ]);
  });

  it("is a Standard Schema", () => {
    const { validate } = item["~standard"];
    expect(validate({ limit: "5" })).toEqual({
      value: { ...defaults, limit: 5 },
    });
    expect(validate({ limit: "x" }).issues).toEqual([
      { message: expect.stringContaining("whole number"), path: ["limit"] },
    ]);
  });
});

describe("values", () => {
  it("keeps nil apart from text that looks like it", () => {
    expect(filterOf('/title in [nil,"nil","null"]')).toEqual({
      "/title": { in: [null, "nil", "null"] },
    });
  });

  it("never rounds a long integer", () => {
    expect(
      filterOf("/id in [9007199254740991,9007199254740993]")["/id"].in,
    ).toEqual([9007199254740991, 9007199254740993n]);
    expect(() => item.formatFilter({ "/id": { eq: 2 ** 53 } })).toThrow(
      errors.InvalidValueError,
    );
  });

  it("reads an offset whose plus became a space", () => {
    expect(
      item.parse('filter=/at gt "2025-07-17T10:00:00.086068+02:00"').value
        .filter["/at"].gt,
    ).toBe("2025-07-17T10:00:00.086068+02:00");
  });

  it("swaps bounds by instant, not by text", () => {
    const [early, late] = ["2025-01-01T05:00:00+09:00", "2025-01-01T00:00:00Z"];
    expect(filterOf(`/at between "${late}","${early}"`)["/at"].between).toEqual(
      [early, late],
    );
  });

  it.each(["Asia/Tehran", "America/Los_Angeles"])(
    "takes a Date for its day in %s",
    (zone) => {
      vi.stubEnv("TZ", zone);
      const days = [
        new Date("2025-07-17"),
        new Date(2025, 6, 17),
        "2025-07-17",
      ];
      expect(+days[0]).not.toBe(+days[1]);
      expect(item.formatFilter({ "/day": { in: days } })).toBe(
        '/day in ["2025-07-17","2025-07-17","2025-07-17"]',
      );
      vi.unstubAllEnvs();
    },
  );
});

describe("narrowing", () => {
  it.each([
    "sort=/author/name",
    'filter=/author/name eq ""',
    "filter=/title eq /author/name",
    "fields=/author",
    "search=a",
  ])("covers %s", (url) => {
    expect(item.parse(url).error).toBeNull();
    expect(item.parse(url, { deny: ["/author/name"] }).error).toBeInstanceOf(
      errors.DeniedFieldError,
    );
    expect(item.parse(url, { deny: ["/author"] }).error).toBeInstanceOf(
      errors.DeniedFieldError,
    );
    expect(item.parse(url, { allow: ["/title"] }).error).toBeInstanceOf(
      errors.NonallowedFieldError,
    );
    expect(item.parse(url, { allow: ["/title", "/author"] }).error).toBeNull();
  });

  it.each([
    { deny: "/price" },
    { deny: ["price"] },
    { allow: [1] },
    { require: {} },
  ])("refuses the options %j", (options) => {
    expect(item.parse("", options).error.message).toContain('["/name"]');
  });

  it("never suggests what is closed", () => {
    expect(
      item.parse("sort=/prize", { deny: ["/price"] }).error.message,
    ).not.toContain("/price");
    expect(item.parse("sort=/id", { allow: [] }).error.message).toContain(
      "Nothing is allowed",
    );
  });

  it.each([
    ["/id eq 1", true],
    ["/id in [1] and (/price gt 1 or /price lt 0)", true],
    ["/id eq 1 or /id eq 2 and /price gt 1", true],
    ["", false],
    ["/id eq 1 or /price gt 0", false],
    ["not (/id eq 1)", false],
    ["/id nin []", false],
    ["/id gt nil", false],
    ["/id eq /id", false],
  ])("require: %j passes: %s", (filter, passes) => {
    const expected = passes ? undefined : "required_field";
    expect(item.parse({ filter }, { require: ["/id"] }).error?.code).toBe(
      expected,
    );
    expect(
      resourceWith({ require: ["/id"] }).parse({ filter }, { lenient: true })
        .error?.code,
    ).toBe(expected);
  });
});
