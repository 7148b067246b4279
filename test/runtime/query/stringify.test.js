import { describe, expect, it } from "vitest";
import {
  InvalidTargetError,
  NonallowedFieldError,
  QueryError,
} from "../../../templates/query/errors.ts";
import { Direction, Order, Target } from "../../../templates/query/order.ts";
import { neighboursByOffset } from "../../../templates/url/links.js";
import { defineResource } from "../../../templates/url/resource.js";
import { orderyStyle } from "../../../templates/url/styles/ordery/style.js";
import { item, itemSpec } from "./resources.js";

describe("stringify", () => {
  it("is readable, and leaves defaults out", () => {
    const filter = {
      "/genre": { in: ["sf"] },
      "/price": { lt: 20, gt: undefined },
    };
    expect(
      item.stringify({
        limit: 10,
        filter,
        sort: ["/price:desc", "/title:asc"],
      }),
    ).toBe(
      "sort=/price:desc,/title&filter=/price+lt+20+and+/genre+in+[%22sf%22]&limit=10",
    );
    expect(
      item.stringify({
        sort: ["/id"],
        filter: {},
        limit: 20,
        offset: 0,
        count: false,
        after: null,
      }),
    ).toBe("");
  });

  it.each([
    { sort: ["/id; DROP TABLE item"] },
    { sort: "/id" },
    { sort: Order.asc("/notes") },
    { filter: { "/secret": { eq: 1 } } },
    { filter: { "/id": 1 } },
    { filter: { "/id": { constructor: 1 } } },
    { filter: { "/id": { eq: { $ne: 1 } } } },
    { filter: { "/id": { between: [1] } } },
    { filter: { or: {} } },
    { filter: new Map([["/id", { eq: 1 }]]) },
    { filter: JSON.parse('{"__proto__": {"eq": 1}}') },
    { filters: {} },
    { fields: [1] },
    { limit: "5" },
  ])("checks %j again at run time", (query) =>
    expect(() => item.stringify(query)).toThrow(QueryError),
  );
});

describe("Order", () => {
  it("has ordery's interface", () => {
    const order = Order.desc("/a~1b/0").asc(Target.parse("/c"));
    expect(JSON.parse(JSON.stringify(order))).toEqual([
      {
        target: { path: ["a/b", 0], value: "/a~1b/0" },
        direction: Direction.DESC,
      },
      { target: { path: ["c"], value: "/c" }, direction: Direction.ASC },
    ]);
    expect(String(order)).toBe("/a~1b/0:desc,/c");
    expect(() => Target.parse("a")).toThrow(InvalidTargetError);
  });

  it("comes checked from a resource", () => {
    expect(
      item.stringify({ sort: item.sort.desc("/price").asc("/title") }),
    ).toBe("sort=/price:desc,/title");
    expect(() => item.sort.asc("/notes")).toThrow(NonallowedFieldError);
    expect(() => item.sort.of("/id,/prize")).toThrow('Did you mean "/price"?');
  });
});

describe("links", () => {
  it("moves the page and nothing else", () => {
    expect(
      item.links("https://example.com/items?x=a%20b&offset=5&limit=2#top", {
        data: [],
        next: "N",
        prev: null,
      }),
    ).toEqual({
      self: "https://example.com/items?x=a%20b&offset=5&limit=2#top",
      next: "https://example.com/items?x=a%20b&limit=2&after=N#top",
      prev: null,
    });
    expect(
      item.links(new URL("https://example.com/?after=A"), {
        data: [],
        next: null,
        prev: "P",
      }).prev,
    ).toBe("https://example.com/?before=P");
  });

  it("pages by offset when there is no key", () => {
    const { links } = defineResource(
      orderyStyle,
      { ...itemSpec, key: [] },
      neighboursByOffset,
    );
    const page = { data: [{}, {}], next: null, prev: null };
    expect(links("/a?limit=2&offset=3", page)).toMatchObject({
      next: "/a?limit=2&offset=5",
      prev: "/a?limit=2&offset=1",
    });
    expect(links("/a?limit=2", { ...page, total: 2 })).toMatchObject({
      next: null,
      prev: null,
    });
  });
});

it("describes fields for controls", () => {
  expect(item.fields["/stars"]).toEqual({
    type: "enum",
    values: [1, 2, 3],
    nullable: true,
    sortable: true,
    operators: ["eq", "neq", "in", "nin"],
  });
  expect(item.fields["/tags"]).toMatchObject({
    items: "string",
    sortable: false,
  });
});
