import qs from "qs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { memoryOf, parsed, resourceIn, STYLES } from "./resources.js";

/** One condition as a client of each style would type it. */
const TYPED = {
  ordery: (name, text, bare) =>
    `filter=/${name} eq ${bare ? text : `"${text}"`}`,
  jsonapi: (name, text) => `filter[${name}]=${text}`,
  nodebrick: (name, text) => `options={filters:{${name}:$eq_${text}}}`,
};

describe.each(Object.keys(STYLES))("%s", (style) => {
  const book = resourceIn(style);
  const typed = TYPED[style];
  const trip = (filter) =>
    parsed(book, new URL(`http://localhost/?${book.stringify({ filter })}`));

  afterEach(() => vi.unstubAllEnvs());

  test.each(["662E41", "007", "+9198", "true", "null"])(
    "%s stays text",
    (text) => {
      const filter = { "/title": { eq: text } };
      expect(trip(filter).filter).toEqual(filter);
      expect(
        parsed(book, typed("title", encodeURIComponent(text))).filter,
      ).toEqual(filter);
    },
  );

  test("a date-time keeps its offset, even when its + was typed raw", () => {
    const eq = "2025-07-17T09:30:00+02:00";
    const filter = { "/addedAt": { eq } };
    expect(trip(filter).filter).toEqual(filter);
    expect(parsed(book, typed("addedAt", eq)).filter).toEqual(filter);
  });

  test.each(["Asia/Tehran", "America/Los_Angeles"])(
    "a date is the same in %s",
    (zone) => {
      vi.stubEnv("TZ", zone);
      expect(new Date(2025, 6, 17).getTimezoneOffset()).not.toBe(0);
      for (const eq of [
        "2025-07-17",
        new Date(2025, 6, 17),
        new Date("2025-07-17"),
      ])
        expect(trip({ "/date": { eq } }).filter).toEqual({
          "/date": { eq: "2025-07-17" },
        });
    },
  );

  test("a list of 25 has 25 values after qs", () => {
    const filter = { "/id": { in: [...Array(25).keys()] } };
    expect(parsed(book, qs.parse(book.stringify({ filter }))).filter).toEqual(
      filter,
    );
  });

  test.each([[["a%2Cb"]], [["a_b", "c"]], [[""]], [["", ""]], [[]], [[null]]])(
    "the list %j comes back as it was",
    (list) => {
      const filter = { "/title": { in: list } };
      expect(trip(filter).filter).toEqual(filter);
    },
  );

  test("names that aim at a prototype or a huge array touch nothing", () => {
    const before = Object.getOwnPropertyNames(Object.prototype);
    const search = "__proto__[x]=1&constructor=1&toString=1&a[999999999]=1";
    for (const input of [search, qs.parse(search, { allowPrototypes: true })])
      expect(parsed(book, input)).toEqual(parsed(book, ""));
    for (const name of ["__proto__", "constructor", "toString"])
      expect(book.parse(typed(name, "1")).error.name).toBe(
        "NonallowedFieldError",
      );
    expect(Object.getOwnPropertyNames(Object.prototype)).toEqual(before);
  });

  test("a misspelt field is named, with the right one in the style's spelling", () => {
    const slash = style === "ordery" ? "/" : "";
    expect(book.parse(typed("prize", "1")).error.message).toBe(
      `Cannot filter by "${slash}prize". Did you mean "${slash}price"?`,
    );
  });

  test.each([
    ["title", "a%00"],
    ["title", "a\ud800"],
    ["date", "2026-02-30"],
    ["id", "12abc", true],
    ["ref", "123e4567-e89b"],
  ])("%s refuses %j", (name, text, bare) => {
    expect(book.parse(typed(name, text, bare)).error.name).toBe(
      "InvalidValueError",
    );
  });

  test("require is not met by one branch of an or", () => {
    const or = [{ "/price": { eq: 1 } }, { "/id": { gt: 0 } }];
    const options = { require: ["/price"] };
    const { error } = book.parse(book.stringify({ filter: { or } }), options);
    expect(error.name).toBe("RequiredFieldError");
    expect(error.message).toContain(
      style === "ordery" ? " /price " : " price ",
    );
    expect(
      book.parse(book.stringify({ filter: or[0] }), options).error,
    ).toBeNull();
  });

  test.each([
    { sort: ["/author/name"] },
    { filter: { not: { "/author/name": { eq: "a" } } } },
    { filter: { "/title": { eq: { field: "/author/name" } } } },
    { fields: ["/author"] },
  ])("allow and deny reach %j", (query) => {
    const search = book.stringify(query);
    expect(book.parse(search, { deny: ["/author/name"] }).error.name).toBe(
      "DeniedFieldError",
    );
    const { error } = book.parse(search, { allow: ["/title"] });
    expect(error.name).toBe("NonallowedFieldError");
    expect(error.message).toMatch(/Use one of "\/?title"\.$/);
  });

  test("a search cannot look in a denied field", () => {
    const { error } = book.parse(book.stringify({ search: "a" }), {
      deny: ["/title"],
    });
    expect(error.name).toBe("DeniedFieldError");
  });

  describe.each([
    ["cursors", ["/id"]],
    ["offsets", []],
  ])("links by %s", (_, key) => {
    const resource = resourceIn(style, { key });
    const rows = [5, 3, 9, 1, 7, 2, 8].map((price, id) => ({ id, price }));
    const visit = (url) => {
      const page = memoryOf(resource).list(parsed(resource, url), rows);
      return {
        prices: page.data.map((row) => row.price),
        ...resource.links(url, page),
      };
    };
    const start = resource.stringify({
      sort: ["/price:desc"],
      filter: { "/price": { gt: 1 } },
      limit: 2,
      count: true,
    });

    test("lead through every page and back, and keep other parameters", () => {
      const pages = [visit(`/books?lang=de&${start}`)];
      while (pages.at(-1).next) pages.push(visit(pages.at(-1).next));
      expect(pages.map((page) => page.prices)).toEqual([
        [9, 8],
        [7, 5],
        [3, 2],
      ]);
      expect(visit(pages[2].prev).prices).toEqual([7, 5]);
      expect(visit(pages[1].prev).prices).toEqual([9, 8]);
      expect(pages[2].self).toContain("lang=de");
    });

    test("go on from a page in the middle", () => {
      const middle = {
        ordery: "offset=2",
        jsonapi: "page[number]=2",
        nodebrick: "start=2",
      };
      const page = visit(`/books?${start}&${middle[style]}`);
      expect(page.prices).toEqual([7, 5]);
      expect(visit(page.next).prices).toEqual([3, 2]);
      expect(visit(page.prev).prices).toEqual([9, 8]);
    });
  });
});
