// @vitest-environment jsdom

import fc from "fast-check";
import { matchPath } from "react-router";
import { expect, test } from "vitest";
import { createRoute } from "../../../templates/react/index.js";
import { NumberParam, StringParam } from "../../../templates/url/params.js";
import { book, mountHook, step } from "./harness.jsx";

const shelf = createRoute("/shelves/:id", { id: NumberParam }, book);

test("a link has the path's params and the query", () => {
  expect(shelf.route).toBe("/shelves/:id");
  expect(shelf.link({ id: 0 })).toBe("/shelves/0");
  expect(shelf.link({ id: 7 }, { sort: ["/price"], limit: 20 })).toBe(
    "/shelves/7?sort=/price",
  );
  expect(createRoute("/", {}, { q: StringParam }).link({}, { q: "a b" })).toBe(
    "/?q=a+b",
  );
  expect(createRoute("/:lang?/docs/*").link({ "*": "a b/c" })).toBe(
    "/docs/a%20b/c",
  );
});

test.each([
  ["/shelves/:id", {}, "The path needs id."],
  ["/shelves/:id", { id: "" }, "The path needs id."],
  ["/shelves/:id", { id: ".." }, 'cannot hold ".." as id'],
  ["/shelves/:id", { id: "\ud800" }, "as id"],
  ["/shelves/:id", { id: NaN }, "id takes text"],
  ["/:a?/:b?", { b: "x" }, 'cannot hold "x" as b'],
  ["/*", { "*": "/example.com" }, "as *"],
])("%s refuses a link to %j", (pattern, values, message) => {
  expect(() => createRoute(pattern).link(values)).toThrow(message);
});

test.each(["/a/*/b", "/:id.json", "/:"])(
  "the pattern %s is refused",
  (pattern) => {
    expect(() => createRoute(pattern)).toThrow("A route cannot have");
  },
);

test("any text comes back from a link, as decoded once", () => {
  const route = createRoute("/名 前/:name/end");
  const piece = fc.constantFrom(
    "%2F",
    "%",
    "+",
    "/",
    "?",
    "#",
    "=",
    " ",
    ".",
    "😀",
    "a",
  );
  const text = fc
    .string({ unit: piece, minLength: 1 })
    .filter((name) => !/^\.\.?$/.test(name));
  fc.assert(
    fc.property(text, (name) => {
      const { href } = new URL(route.link({ name }), "http://localhost");
      expect(route.matchPath(href).params).toEqual({ name });
    }),
    { seed: 1 },
  );
});

test("paths match as they do in React Router", () => {
  const patterns = [
    "/",
    "/a",
    "/a/:x",
    "/a/:x/b",
    "/:x?/a",
    "/a/:x?",
    "/a/*",
    "/:x/:y?",
  ];
  const paths = [
    "/",
    "/a",
    "/A/",
    "/a/1",
    "/a/1/",
    "/a/1/b",
    "/en/a",
    "/ab",
    "/a/1+2",
  ];
  const given = (match) =>
    match &&
    Object.entries(match.params)
      .filter(([, value]) => value)
      .map(([name, value]) => [name, value.replace(/\/$/, "")]);
  for (const pattern of patterns) {
    for (const path of paths) {
      expect(
        given(createRoute(pattern).matchPath(path)),
        `${pattern} at ${path}`,
      ).toEqual(given(matchPath(pattern, path)));
    }
  }
});

test("a match has typed params, and a faulty one is no match", () => {
  expect(shelf.matchPath("/shelves/7?limit=5#top")).toEqual({
    params: { id: 7 },
    pathname: "/shelves/7",
    pattern: "/shelves/:id",
  });
  expect(shelf.matchPath("/shelves/12abc")).toBeNull();
  expect(shelf.matchPath("/shelves/%E0%A4%A")).toBeNull();
});

test("the hooks follow the URL, and useParams also serves pages beneath", async () => {
  const hook = await mountHook("/shelves/7?limit=5", () => ({
    match: shelf.useMatch(),
    ...shelf.useParams(),
  }));
  const { match, id, queryParams, setQueryParams } = hook.result;
  expect([match.params, id, queryParams.limit]).toEqual([{ id: 7 }, 7, 5]);
  await step(() => setQueryParams({ limit: 6 }));
  expect(hook.adapter.url).toBe("/shelves/7?limit=6");
  expect(hook.result.match).toBe(match);

  await step(() => hook.adapter.navigate("/shelves/8/reviews"));
  expect(hook.result).toMatchObject({ match: null, id: 8 });
  await step(() => hook.adapter.navigate("/shelves/abc"));
  expect([hook.result.match, hook.result.id]).toEqual([null, undefined]);
});
