// What `parse` and `links` make of input that needs no rows to judge.

import { describe, expect, it } from "vitest";
import { definePageState } from "../../../templates/url/page-state/define.js";
import { parsed, resourceIn } from "../styles/resources.js";
import { STYLE_NAMES } from "./in-style.js";

describe("strict", () => {
  // prettier-ignore
  it.each([
    ["ordery", "page=2", "offset=…"],
    ["ordery", "per_page=5", "limit=…"],
    ["ordery", "pageSize=5", "limit=…"],
    ["ordery", "order=desc", "sort=/name:desc"],
    ["ordery", "Filter=/id eq 1", "filter=…"],
    ["ordery", "limit=5&amp;filter=/id eq 1", "filter=…"],
    ["ordery", "q=dune", "search=…"],
    ["ordery", "limt=5", "limit=…"],
    ["ordery", "genre=sf", "filter=/genre eq …"],
    ["ordery", "inStock=on", "filter=/inStock eq …"],
    ["jsonapi", "per_page=5", "page[size]=…"],
    ["jsonapi", "offset=5", "page[number]=… or page[offset]=…"],
    ["jsonapi", "order=desc", "sort=-name"],
    ["jsonapi", "Filter[genre]=sf", "filter[genre]=…"],
    ["jsonapi", "sort=id&amp;page[size]=5", "page[size]=…"],
    ["jsonapi", "genre=sf", "filter[genre]=…"],
    ["jsonapi", "author.name=Lio", "filter[author.name]=…"],
    ["nodebrick", "page=2", "start=…"],
    ["nodebrick", "per_page=5", "limit=…"],
    ["nodebrick", "order=desc", "options={sort:{name:DESC}}"],
    ["nodebrick", "Filter=x", "options={filters:{…}}"],
    ["nodebrick", "limit=5&amp;options={}", "options=…"],
    ["nodebrick", "Start=5", "start=…"],
    ["nodebrick", "genre=sf", "options={filters:{genre:$eq_…}}"],
  ])("in the %s style mends %s", (style, url, mend) => {
    const book = resourceIn(style);
    expect(book.parse(url).error).toBeNull();
    const { error } = book.parse(url, { strict: true });
    expect(error.message).toContain(`Did you mean ${mend}?`);
    expect(url).toContain(error.parameter + "=");
  });

  describe.each(STYLE_NAMES)("in the %s style", (style) => {
    const book = resourceIn(style);

    it("lets the listed and the tracking parameters through", () => {
      const strict = ["view"];
      expect(
        book.parse("view=a&view[b]=c&utm_source=d", { strict }).error,
      ).toBeNull();
      expect(book.parse({ views: "a" }, { strict }).error.parameter).toBe(
        "views",
      );
    });

    it("lists an unknown parameter in ignored, when lenient", () => {
      const { value, ignored } = book.parse("xyzzy=1", {
        strict: true,
        lenient: true,
      });
      expect(value).toEqual(parsed(book, ""));
      expect(ignored.map(({ message }) => message)).toEqual([
        'Unknown parameter "xyzzy".',
      ]);
    });

    it("suggests no denied field", () => {
      const { error } = book.parse("genr=sf", {
        strict: true,
        deny: ["/genre"],
      });
      expect(error.message).not.toContain("genre");
    });
  });
});

it.each([
  ["-price", "/price:desc"],
  ["/id,price", "/price"],
  ["price:desc", "/price:desc"],
  ["price+desc", "/price:desc"],
  ["-author.name", "/author/name:desc"],
  ["-author/name", "/author/name:desc"],
])("mends sort=%s", (text, mend) => {
  const { error } = resourceIn("ordery").parse("sort=" + text);
  expect(error.message).toContain(`Did you mean "${mend}"?`);
});

it.each([
  ["ordery", "filter=/tags eq nil"],
  ["ordery", "filter=/tags eq []"],
  ["jsonapi", "filter[tags][null]=true"],
  ["nodebrick", "options={filters:{tags:$eq_$null}}"],
])("points to empty in the %s style: %s", (style, url) => {
  expect(resourceIn(style).parse(url).error.message).toMatch(/"\$?empty"/);
});

describe.each(STYLE_NAMES)("in the %s style", (style) => {
  const book = resourceIn(style);

  it("keeps a day as it was typed", () => {
    const filter = {
      "/addedAt": { gte: "2025-03-10T15:30", lte: "2025-03-11" },
    };
    expect(parsed(book, book.stringify({ filter })).filter).toEqual(filter);
  });

  it("gives links that are safe in a Link header, and mean the same", () => {
    const url = '/bo>oks?note=<a>"b"\r\né\ud800%41#"';
    const links = book.links(url, { data: [], next: "c1_a", prev: "c1_b" });
    for (const link of Object.values(links)) {
      expect(link).toMatch(/^[!#-;=?-~]+$/);
      const { searchParams } = new URL(link, "https://shop.test");
      expect(searchParams.get("note")).toBe('<a>"b"\r\né\ufffdA');
    }
  });
});

it("does not let a blank stand for a required field", () => {
  const options = { form: true, require: ["/title"] };
  expect(
    resourceIn("jsonapi").parse("filter[title]=", options).error.code,
  ).toBe("required_field");
});

it("refuses a range with one bound left blank", () => {
  const { error } = resourceIn("jsonapi").parse("filter[price][between]=5,", {
    form: true,
  });
  expect(error.message).toContain("two bounds");
});

describe("a page state", () => {
  const integer = { type: "integer" };
  const state = definePageState({
    text: { type: "string", param: "q", default: "all" },
    page: { ...integer, default: 1 },
    inStock: { type: "boolean", encoding: "flag" },
    used: { type: "boolean" },
    genres: {
      type: "array",
      items: { type: "enum", values: ["sf"] },
      encoding: "repeat",
    },
    point: { type: "array", items: [integer, integer], encoding: "comma" },
    sizes: { type: "map", items: integer, encoding: "bracket" },
    data: { type: "any", encoding: "json" },
  });
  const defaults = { text: "all", page: 1 };

  it.each([
    ["inStock=on&used=True", { inStock: true, used: true }],
    ["inStock=OFF&used=0", { inStock: false, used: false }],
    ["page=&used=&point=,&sizes[a]=&data=&genres=&genres=", {}],
    ["page=&page=2&genres=&genres=sf", { page: 2, genres: ["sf"] }],
    ["q=&inStock=", { text: "", inStock: true }],
    ["q=+&inStock=&genres=", {}, { form: true }],
    ["inStock", { inStock: true }, { form: true }],
    ["utm_id=1&view=a&sizes[a]=1", { sizes: { a: 1 } }, { strict: ["view"] }],
  ])("reads %s", (url, changes, options) => {
    expect(parsed(state, url, options)).toEqual({ ...defaults, ...changes });
  });

  it.each([
    ["point=,2", "a value for each item"],
    ["pgae=2", "Did you mean page=…?"],
    ["text=dune", "Did you mean q=…?"],
  ])("refuses %s", (url, words) => {
    expect(state.parse(url, { strict: true }).error.message).toContain(words);
  });
});
