// @vitest-environment jsdom

import { useEffect } from "react";
import { describe, expect, test } from "vitest";
import {
  InvalidValueError,
  NonallowedFieldError,
} from "../../../templates/query/errors.js";
import { createQueryHook } from "../../../templates/react/query-hook.js";
import { jsonapiStyle } from "../../../templates/url/styles/jsonapi/style.js";
import { definePageState } from "../../../templates/url/page-state/define.js";
import { defineResource } from "../../../templates/url/resource.js";
import {
  book,
  CHEAP,
  mountHook,
  spec,
  step,
  useBookQuery,
} from "./harness.jsx";

describe("the query", () => {
  test.each([
    ["stringify", (query) => book.stringify(query)],
    ["a spread", (query) => book.stringify({ ...query })],
    ["JSON", (query) => book.stringify(JSON.parse(JSON.stringify(query)))],
    ["a freeze", (query) => book.stringify(Object.freeze(query))],
  ])("is a plain object to %s, which follows every member", async (_, use) => {
    const hook = await mountHook("?limit=5", () => use(useBookQuery()[0]));
    expect(hook.result).toBe("limit=5");
    await step(() => hook.adapter.navigate("?search=a&limit=5"));
    expect(hook.result).toBe("search=a&limit=5");
  });

  test("runs an effect that depends on it once for each change", async () => {
    const runs = [];
    const hook = await mountHook("/", () => {
      const state = useBookQuery();
      const [query] = state;
      useEffect(() => void runs.push(book.stringify(query)), [query]);
      return state;
    });
    runs.length = 0;
    await hook.rerender();
    await step(() => hook.adapter.navigate("?utm=1"));
    await step(() => hook.adapter.navigate("?limit=20"));
    await hook.set({ search: "a" });
    expect(runs).toEqual(["search=a"]);
  });

  test("keeps the identity of the setter, and of members that did not change", async () => {
    const hook = await mountHook(
      "?sort=/price&filter=/price lt 20",
      useBookQuery,
    );
    const [before, setQuery] = hook.result;
    const { sort, filter } = before;
    await hook.set({ filter: { ...CHEAP, "/id": { gt: 1 } } });
    const [after] = hook.result;
    expect(after).not.toBe(before);
    expect(after.sort).toBe(sort);
    expect(after.filter["/price"]).toBe(filter["/price"]);
    expect(before.filter).toEqual(CHEAP);
    expect(hook.result[1]).toBe(setQuery);
  });

  test.each([
    ["only sort", ([query]) => query.sort, false],
    ["only the setter", ([, setQuery]) => setQuery, false],
    ["only what was ignored", ([, , { ignored }]) => ignored, false],
    ["search while it was absent", ([query]) => query.search, true],
    ["whether it has search", ([query]) => "search" in query, true],
    ["its keys", ([query]) => Object.keys(query), true],
  ])("a reader of %s", async (_, read, rendersAgain) => {
    const hook = await mountHook("/", () => read(useBookQuery()));
    const before = hook.renders;
    await step(() => hook.adapter.navigate("?search=a"));
    expect(hook.renders > before).toBe(rendersAgain);
  });

  test("is fresh to an event handler that reads what the render did not", async () => {
    const hook = await mountHook("?search=old", () => {
      const [query] = useBookQuery();
      return { sort: query.sort, onClick: () => [query.filter, query.search] };
    });
    const { onClick } = hook.result;
    await step(() => hook.adapter.navigate("?filter=/price lt 20"));
    expect(onClick()).toEqual([CHEAP, undefined]);
  });

  test("reports a bad parameter, with the same list until the faults change", async () => {
    const hook = await mountHook("?sort=/prize&limit=5", useBookQuery);
    const { ignored } = hook.result[2];
    expect(ignored).toEqual([expect.any(NonallowedFieldError)]);
    expect(hook.result[0].limit).toBe(5);
    await step(() => hook.adapter.navigate("?sort=/prize&limit=6"));
    expect(hook.result[2].ignored).toBe(ignored);
    await step(() => hook.adapter.navigate("?sort=/titel"));
    expect(hook.result[2].ignored[0].message).toContain("/titel");
  });
});

describe("the setter", () => {
  test.each([
    [[{ sort: ["/prize"] }], NonallowedFieldError, "/prize"],
    [[{ limit: 0 }], InvalidValueError, "limit"],
    [[() => undefined], InvalidValueError, "A change takes an object"],
    [[{ limit: 6 }, "pushin"], InvalidValueError, '"pushIn"'],
  ])("refuses %j, and changes nothing", async (parameters, kind, text) => {
    const hook = await mountHook("/?limit=5", useBookQuery);
    const set = () => hook.result[1](...parameters);
    expect(set).toThrow(kind);
    expect(set).toThrow(text);
    await step();
    expect(hook.adapter.entries).toEqual(["/?limit=5"]);
    expect(hook.result[0].limit).toBe(5);
  });

  test("makes no entry when nothing changes", async () => {
    const hook = await mountHook("/?limit=5&utm=1", useBookQuery);
    await hook.set({ limit: 5 });
    expect(hook.adapter.entries).toEqual(["/?limit=5&utm=1"]);
  });

  test("drops the old position from a query that is spread back", async () => {
    const hook = await mountHook("/?offset=40", useBookQuery);
    await hook.set((query) => ({ ...query, limit: 5 }));
    expect(hook.adapter.url).toBe("/?limit=5&offset=40");
    await hook.set((query) => ({ ...query, sort: ["/price"] }));
    expect(hook.adapter.url).toBe("/?sort=/price&limit=5");
  });

  test("keeps a position that is asked for along with a new sort", async () => {
    const hook = await mountHook("/?offset=40", useBookQuery);
    await hook.set({ sort: ["/price"], offset: 40 });
    expect(hook.adapter.url).toBe("/?sort=/price&offset=40");
  });

  test("takes each option from the call, else the hook, else the provider", async () => {
    const hook = await mountHook("/", () => useBookQuery({ debounce: 100 }), {
      options: { updateType: "replaceIn", debounce: 900 },
    });
    await hook.set({ limit: 1 });
    await step(null, 99);
    expect([hook.result[0].limit, hook.adapter.url]).toEqual([1, "/"]);
    await step(null, 1);
    expect(hook.adapter.entries).toEqual(["/?limit=1"]);
    await hook.set({ limit: 2 }, { updateType: "pushIn", debounce: 0 });
    expect(hook.adapter.entries).toEqual(["/?limit=1", "/?limit=2"]);
  });

  test("writes a debounced change after its component has gone", async () => {
    const hook = await mountHook("/", useBookQuery);
    await hook.set({ limit: 1 }, { debounce: 100 });
    await hook.render(null);
    await step(null, 100);
    expect(hook.adapter.url).toBe("/?limit=1");
  });

  test("drops a pending change on going back", async () => {
    const hook = await mountHook("/?limit=1", useBookQuery);
    await hook.set({ limit: 2 });
    await hook.set({ limit: 3 }, { debounce: 100 });
    await step(() => hook.adapter.back(), 200);
    expect([hook.result[0].limit, hook.adapter.url]).toEqual([1, "/?limit=1"]);
    await step(() => hook.adapter.forward());
    expect(hook.result[0].limit).toBe(2);
  });
});

describe("a prefix", () => {
  test.each([
    ["b.", "b."],
    ["b.", "%62%2E"],
    ["left list:", "left%20list%3A"],
    ["名&", "%E5%90%8D%26"],
  ])("%s is read when spelt %s, and parts two lists", async (prefix, raw) => {
    const hook = await mountHook(`/?limit=1&${raw}limit=2`, () =>
      useBookQuery({ prefix }),
    );
    expect(hook.result[0].limit).toBe(2);
    await hook.set({ search: "a&b" });
    expect([...new URLSearchParams(hook.adapter.url.slice(1))]).toEqual([
      ["limit", "1"],
      [prefix + "search", "a&b"],
      [prefix + "limit", "2"],
    ]);
  });

  test("is followed when it changes", async () => {
    let prefix = "a.";
    const hook = await mountHook("/?a.limit=1&b.limit=2", () =>
      useBookQuery({ prefix }),
    );
    prefix = "b.";
    await hook.rerender();
    await hook.set((query) => ({ limit: query.limit + 1 }));
    expect(hook.adapter.url).toBe("/?a.limit=1&b.limit=3");
  });
});

describe("other codecs", () => {
  test("a resource in the jsonapi style", async () => {
    const useQuery = createQueryHook(defineResource(jsonapiStyle, spec));
    const hook = await mountHook("/?b.sort=-price", () =>
      useQuery({ prefix: "b." }),
    );
    await hook.set({ filter: CHEAP });
    expect(hook.adapter.url).toBe("/?b.sort=-price&b.filter[price][lt]=20");
    expect(hook.result[0].filter).toEqual(CHEAP);
  });

  test("a page state, whose lists keep their escaped commas", async () => {
    const useForm = createQueryHook(
      definePageState({
        tags: {
          type: "array",
          items: { type: "string" },
          encoding: "comma",
          default: [],
        },
        ["__proto__"]: { type: "string" },
        view: { type: "enum", values: ["list", "grid"], default: "list" },
      }),
    );
    const hook = await mountHook("/?f.tags=a%2Cb,c&f.view=pie", () =>
      useForm({ prefix: "f." }),
    );
    const { tags, view } = hook.result[0];
    expect([tags, view]).toEqual([["a,b", "c"], "list"]);
    expect(hook.result[2].ignored).toHaveLength(1);
    await hook.set({ view: "grid", ["__proto__"]: "x" });
    expect(hook.adapter.url).toBe("/?f.tags=a%2Cb,c&f.__proto__=x&f.view=grid");
    expect(hook.result[0].tags).toBe(tags);
    expect(hook.result[0]["__proto__"]).toBe("x");
  });
});
