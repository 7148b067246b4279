// @vitest-environment jsdom

import { Component } from "react";
import { expect, test } from "vitest";
import {
  QueryParamProvider,
  QueryParams,
  useQueryParam,
  useQueryParams,
  withQueryParams,
} from "../../../templates/react/index.js";
import {
  ArrayParam,
  DateParam,
  NumberParam,
  StringParam,
  withDefault,
} from "../../../templates/url/params.js";
import { book, createProbe, mountAt, mountHook, step } from "./harness.jsx";

const SetParam = {
  encode: (set) => [...set].join("."),
  decode: (text) => new Set(text?.split(".")),
};

test("a map of params that is written inline gives stable values", async () => {
  const hook = await mountHook("/?from=2025-07-17&ids=a.b", () =>
    useQueryParams({
      page: withDefault(NumberParam, 1),
      tags: withDefault(ArrayParam, []),
      from: DateParam,
      ids: SetParam,
    }),
  );
  const [query, setQuery] = hook.result;
  const { tags, from, ids } = query;
  expect({ ...query }).toEqual({
    page: 1,
    tags: [],
    from: new Date(2025, 6, 17),
    ids: new Set(["a", "b"]),
  });
  await hook.rerender();
  expect(hook.result[0]).toBe(query);
  await hook.set(({ page }) => ({ page: page + 1 }));
  expect(hook.adapter.url).toBe("/?page=2&from=2025-07-17&ids=a.b");
  expect(hook.result[0].tags).toBe(tags);
  expect(hook.result[0].from).toBe(from);
  expect(hook.result[0].ids).toBe(ids);
  expect(hook.result[1]).toBe(setQuery);
  await hook.set({ page: 1, from: new Date(2025, 6, 18), ids: new Set(["c"]) });
  expect(hook.adapter.url).toBe("/?from=2025-07-18&ids=c");
  expect(hook.result[0].from).toEqual(new Date(2025, 6, 18));
  expect(hook.result[0].ids).toEqual(new Set(["c"]));
});

test("a value that hides its contents is never taken for unchanged", async () => {
  class Secret {
    #text;
    constructor(text) {
      this.#text = text;
    }
    reveal() {
      return this.#text;
    }
  }
  const param = {
    encode: (value) => value.reveal(),
    decode: (text) => new Secret(text),
  };
  const hook = await mountHook("/?s=a", () => useQueryParam("s", param));
  await hook.set(new Secret("b"));
  expect(hook.result[0].reveal()).toBe("b");
});

test("useQueryParams takes a codec", async () => {
  const hook = await mountHook("/?limit=5", () => useQueryParams(book));
  await hook.set({ sort: book.sort.desc("/price") });
  expect(hook.adapter.url).toBe("/?sort=/price:desc&limit=5");
});

test("useQueryParam sets, updates and removes one value", async () => {
  const hook = await mountHook("/?page=x&q=a#top", () =>
    useQueryParam("page", NumberParam),
  );
  const [value, setValue, { ignored }] = hook.result;
  expect([value, ignored[0].parameter]).toEqual([undefined, "page"]);
  await step(() => {
    setValue(2);
    setValue((page) => page * 5);
  });
  expect(hook.result[0]).toBe(10);
  expect(hook.result[1]).toBe(setValue);
  await hook.set(undefined);
  await hook.set(3, "replace");
  expect(hook.adapter.entries).toEqual([
    "/?page=x&q=a#top",
    "/?q=a&page=10#top",
    "/?page=3#top",
  ]);
});

test.each(["constructor", "__proto__", "toString"])(
  "%s is a name like any other",
  async (name) => {
    const hook = await mountHook("/", () => useQueryParam(name));
    expect(hook.result[0]).toBeUndefined();
    await hook.set("x");
    expect([hook.result[0], hook.adapter.url]).toEqual(["x", `/?${name}=x`]);
  },
);

test("params and options are inherited through providers, the inner winning", async () => {
  const probe = createProbe(() => ({
    all: useQueryParams(),
    some: useQueryParams(["page", "unknown"])[0],
    one: useQueryParam("size")[0],
  }));
  const { adapter } = await mountAt(
    "/?p.page=2&p.size=3&p.unknown=4",
    <QueryParamProvider
      params={{ size: NumberParam }}
      options={{ prefix: "p." }}
    >
      <probe.Component />
    </QueryParamProvider>,
    {
      params: { page: NumberParam, size: StringParam },
      options: { updateType: "replaceIn" },
    },
  );
  const { all, some, one } = probe.result;
  expect([all[0], some, one]).toEqual([
    { page: 2, size: 3 },
    { page: 2, unknown: "4" },
    3,
  ]);
  await step(() => all[1]({ page: 5 }));
  expect(adapter.entries).toEqual(["/?p.unknown=4&p.page=5&p.size=3"]);
});

const Next = ({ label, query, setQuery }) => (
  <button onClick={() => setQuery({ page: query.page + 1 })}>
    {label} {query.page}
  </button>
);

class Pager extends Component {
  render() {
    return <Next {...this.props} />;
  }
}

const Wrapped = withQueryParams({ page: NumberParam }, Pager);

test.each([
  ["withQueryParams", <Wrapped label="Page" />],
  [
    "<QueryParams>",
    <QueryParams config={{ page: NumberParam }}>
      {(props) => <Pager label="Page" {...props} />}
    </QueryParams>,
  ],
])("%s hands over the query and its setter", async (_, element) => {
  const { container, adapter } = await mountAt("/?page=1", element);
  await step(() => container.querySelector("button").click());
  expect([container.textContent, adapter.url]).toEqual(["Page 2", "/?page=2"]);
});
