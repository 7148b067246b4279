// @vitest-environment jsdom

// What use-query-params documents, in our own inputs.

import queryString from "query-string";
import { useState } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, test } from "vitest";
import {
  ArrayParam,
  BooleanParam,
  NumberParam,
  QueryParamProvider,
  StringParam,
  useQueryParam,
  useQueryParams,
  withDefault,
  withQueryParamsMapped,
} from "../../../templates/react/index.js";
import {
  book,
  createProbe,
  mount,
  mountAt,
  mountHook,
  step,
} from "../react/harness.jsx";

const params = {
  page: NumberParam,
  used: BooleanParam,
  text: { ...StringParam, urlName: "q" },
};
const known = { options: { params } };

describe("use-query-params", () => {
  test("a param's default stands in for an absent value, and stays out of the URL", async () => {
    const hook = await mountHook("/", () =>
      useQueryParam("view", { ...StringParam, default: "list" }),
    );
    expect(hook.result[0]).toBe("list");
    for (const view of ["grid", "list", "grid", null]) await hook.set(view);
    expect(hook.adapter.entries).toEqual([
      "/",
      "/?view=grid",
      "/",
      "/?view=grid",
      "/",
    ]);
    expect(hook.result[0]).toBe("list");
  });

  test("removeDefaultsFromUrl: false writes the defaults that are set, and no others", async () => {
    const config = {
      page: withDefault(NumberParam, 1),
      size: withDefault(NumberParam, 9),
    };
    const hook = await mountHook("/", () =>
      useQueryParams(config, { removeDefaultsFromUrl: false }),
    );
    for (const changes of [{ page: 1 }, { size: 5 }, { page: undefined }])
      await hook.set(changes);
    expect(hook.adapter.entries).toEqual([
      "/",
      "/?page=1",
      "/?page=1&size=5",
      "/?size=5",
    ]);
  });

  test("a value keeps its identity while its text is the same, or equals says so", async () => {
    class Name {
      constructor(text) {
        this.text = text;
      }
    }
    const name = {
      encode: ({ text }) => text,
      decode: (text) => new Name(text),
      equals: (a, b) => a.text?.toLowerCase() === b.text?.toLowerCase(),
    };
    const plain = { ...name, equals: undefined };
    const hook = await mountHook("/?a=Mira&b=Holt", () =>
      useQueryParams({ a: name, b: plain }),
    );
    const { a, b } = hook.result[0];
    await step(() => hook.adapter.navigate("?a=MIRA&b=Holt"));
    expect(hook.result[0].a).toBe(a);
    expect(hook.result[0].b).toBe(b);
    await hook.set({ a: new Name("Lio") });
    expect(hook.result[0].a.text).toBe("Lio");
    expect(hook.result[0].b).toBe(b);
  });

  test("a function of the query may change it in place", async () => {
    const hook = await mountHook("/?tag=a", () =>
      useQueryParam("tag", ArrayParam),
    );
    const [before] = hook.result;
    await hook.set((tags) => (tags.push("b"), tags));
    expect([before, hook.result[0]]).toEqual([["a"], ["a", "b"]]);
  });

  test.each([
    [undefined, undefined, { page: 2, used: undefined, text: "dune" }],
    [{ ref: "inherit", page: "inherit" }, undefined, { ref: "7", page: 2 }],
    [
      { page: StringParam },
      { includeKnownParams: true },
      { page: "2", used: undefined, text: "dune" },
    ],
    [
      { ref: NumberParam },
      { includeAllParams: true },
      { ref: 7, page: 2, text: "dune", tag: ["a", "b"] },
    ],
    [["ref"], { params: { ref: NumberParam } }, { ref: 7 }],
  ])("takes the providers' params: %#", async (config, options, expected) => {
    const url = "/?page=2&q=dune&ref=7&tag=a&tag=b";
    const hook = await mountHook(
      url,
      () => useQueryParams(config, options),
      known,
    );
    expect({ ...hook.result[0] }).toStrictEqual(expected);
  });

  test("includeAllParams follows the URL, under a prefix", async () => {
    const hook = await mountHook("/?p.a=1&b=2", () =>
      useQueryParams({}, { includeAllParams: true, prefix: "p." }),
    );
    expect({ ...hook.result[0] }).toEqual({ a: "1" });
    await hook.set((now) => ({ c: now.a + "!" }));
    expect([{ ...hook.result[0] }, hook.adapter.url]).toEqual([
      { a: "1", c: "1!" },
      "/?p.a=1&b=2&p.c=1!",
    ]);
  });

  test("a key with no param is written by a provider's, or as text", async () => {
    const hook = await mountHook(
      "/?ref=%7e&old=1",
      () => useQueryParams({ page: NumberParam }),
      known,
    );
    await hook.set({
      page: 2,
      used: true,
      text: "a",
      tag: [1, 2],
      old: undefined,
    });
    expect(hook.adapter.url).toBe("/?ref=%7e&page=2&used=1&q=a&tag=1&tag=2");
    expect(() => hook.result[1]({ tag: "x", used: "maybe" })).toThrow(/used/);
    expect(hook.adapter.entries).toHaveLength(2);
  });

  test("custom search functions read and write the whole query string", async () => {
    const options = {
      searchStringToObject: (search) =>
        queryString.parse(search, { arrayFormat: "comma" }),
      objectToSearchString: (query) =>
        queryString.stringify(query, { arrayFormat: "comma" }),
    };
    const tags = { encode: (list) => list, decode: (list) => list };
    const hook = await mountHook(
      "/?z=1&tags=a,b",
      () => useQueryParams({ tags, ...params }),
      { options },
    );
    expect(hook.result[0].tags).toEqual(["a", "b"]);
    await hook.set({ tags: ["a", "b"] });
    await hook.set({ text: "a b", page: null });
    expect(hook.result[0].page).toBeNull();
    await hook.set({ used: false }, "push");
    expect(hook.adapter.entries).toEqual([
      "/?z=1&tags=a,b",
      "/?page&q=a%20b&tags=a,b&z=1",
      "/?used=0",
    ]);
  });

  test("withQueryParamsMapped makes props of the query", async () => {
    const Next = withQueryParamsMapped(
      { page: NumberParam },
      ({ page }, setQuery, { by }) => ({
        children: page,
        onClick: () => setQuery({ page: page + by }),
      }),
      ({ children, onClick }) => <button onClick={onClick}>{children}</button>,
    );
    const { container, adapter } = await mountAt("/?page=1", <Next by={5} />);
    await step(() => container.firstChild.click());
    expect([container.textContent, adapter.url]).toEqual(["6", "/?page=6"]);
  });

  test("an unknown option is an error, and those with no effect are not", async () => {
    const options = { enableBatching: false, skipUpdateWhenNoChange: false };
    const hook = await mountHook("/", () => useQueryParam("a"), { options });
    expect(() => hook.result[1]("x", { state: {} })).toThrow(
      /"state" is no option/,
    );
    const Books = () => useQueryParams(book, { shallow: true })[0].limit;
    expect(() => renderToString(<Books />)).toThrow(/"shallow" is no option/);
    expect(() =>
      renderToString(<QueryParamProvider options={{ stringifyOptions: {} }} />),
    ).toThrow(/"stringifyOptions" is no option/);
  });
});

describe("an adapter component", () => {
  /** A router that shows each location only when the test lets it. */
  async function mountRouter() {
    const router = { calls: [] };
    function Adapter({ children }) {
      const [location, show] = useState({
        pathname: "/a",
        search: "?page=1",
        hash: "#top",
      });
      router.show = (to) => step(() => show(to));
      return children({
        location,
        push: (to) => router.calls.push(["push", to]),
        replace: (to) => router.calls.push(["replace", to]),
      });
    }
    const probe = createProbe(() => useQueryParam("page", NumberParam));
    await mount(
      <QueryParamProvider adapter={Adapter}>
        <probe.Component />
      </QueryParamProvider>,
    );
    const set = (...given) => step(() => probe.result[1](...given));
    return { router, set, page: () => probe.result[0] };
  }

  test("is written to, and the state holds while it catches up", async () => {
    const { router, set, page } = await mountRouter();
    await set(2);
    await set((now) => now + 1, "replaceIn");
    expect(router.calls).toEqual([
      ["push", { pathname: "/a", search: "?page=2", hash: "#top" }],
      ["replace", { pathname: "/a", search: "?page=3", hash: "#top" }],
    ]);
    for (const [, to] of router.calls) {
      await router.show(to);
      expect(page()).toBe(3);
    }
    await router.show({ pathname: "/a", search: "?page=9" });
    expect(page()).toBe(9);
  });

  test("wins when it refuses a write", async () => {
    const { set, page } = await mountRouter();
    await set(2);
    expect(page()).toBe(2);
    await step(undefined, 5000);
    expect(page()).toBe(1);
  });
});
