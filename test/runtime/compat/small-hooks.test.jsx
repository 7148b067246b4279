// @vitest-environment jsdom

// What the smaller hook libraries document, in our own inputs.

import { describe, expect, test } from "vitest";
import useQueryLists, {
  createRoute,
  QueryParam,
  RequiredNumberParam,
  StringParam,
  UrlQuery,
  useQueryParams,
} from "../../../templates/react/index.js";
import { mountAt, mountHook, step } from "../react/harness.jsx";

describe("react-use-query-params", () => {
  test.each([useQueryLists, useQueryParams])(
    "$name gives lists, and takes one text for one",
    async (useHook) => {
      const hook = await mountHook("/?genre=sf", () => useHook());
      expect([hook.result[0].genre, hook.result[0].tag]).toEqual([["sf"], []]);
      await hook.set({ genre: "crime" });
      await hook.set((now) => ({ ...now, tag: [...now.tag, "a", "b"] }), true);
      expect({ ...hook.result[0] }).toEqual({
        genre: ["crime"],
        tag: ["a", "b"],
      });
      await hook.set((now) => ({ ...now, tag: [] }), false);
      expect(hook.adapter.entries).toEqual([
        "/?genre=sf",
        "/?genre=crime&tag=a&tag=b",
        "/?genre=crime",
      ]);
    },
  );

  test.each([
    ["/?b=2", useQueryLists],
    ["/?a=1&b=2", useQueryParams],
  ])(
    "only useQueryLists removes what a change lacks: %s",
    async (url, useHook) => {
      const hook = await mountHook("/?a=1", () => useHook());
      await hook.set({ b: "2" });
      expect(hook.adapter.url).toBe(url);
    },
  );

  test("renders again only for a name that was read, even an absent one", async () => {
    const hook = await mountHook("/", () => useQueryLists()[0].tag);
    const { renders } = hook;
    await step(() => hook.adapter.navigate("?other=1"));
    expect(hook.renders).toBe(renders);
    await step(() => hook.adapter.navigate("?tag=a"));
    expect(hook.result).toEqual(["a"]);
  });
});

describe("react-router-url-params", () => {
  const shelf = createRoute(
    "/shelves/:id",
    { id: RequiredNumberParam },
    { by: StringParam },
  );

  test("links and matches", () => {
    expect(createRoute("/shelves/:id").link({ id: 7 })).toBe("/shelves/7");
    expect(shelf.link({ id: 7 }, { by: "year" })).toBe("/shelves/7?by=year");
    expect(shelf.matchPath("/shelves/7")).toEqual({
      params: { id: 7 },
      pathname: "/shelves/7",
      pattern: shelf.pattern,
    });
  });

  test("{ replace: true } keeps the history entry", async () => {
    const hook = await mountHook("/shelves/7?by=year&x=1", shelf.useParams, {
      options: { includeAllParams: true },
    });
    expect([hook.result.id, { ...hook.result.queryParams }]).toEqual([
      7,
      { by: "year" },
    ]);
    await step(() =>
      hook.result.setQueryParams({ by: "title" }, { replace: true }),
    );
    expect(hook.adapter.entries).toEqual(["/shelves/7?x=1&by=title"]);
  });
});

test("react-query-param: the outer declaration wins, and onChange alone hears of it", async () => {
  const heard = [];
  const { adapter } = await mountAt(
    "/",
    <UrlQuery
      wins="outer"
      write={false}
      onChange={(query) => heard.push(query)}
    >
      <QueryParam name="page" values={3} />
      <QueryParam name="tag" values={["a", "b"]}>
        <QueryParam name="tag" values="c" />
      </QueryParam>
    </UrlQuery>,
  );
  expect([heard, adapter.url]).toEqual([[{ page: "3", tag: ["a", "b"] }], "/"]);
});
