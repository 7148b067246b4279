// @vitest-environment jsdom

// What the browser suite does not reach: long stretches of time, and routers of other kinds.

import * as router from "react-router";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { reactRouterAdapter } from "../../../templates/react/adapters/react-router.js";
import { QueryParamProvider } from "../../../templates/react/index.js";
import { createProbe, mount, step, useBookQuery } from "./harness.jsx";

beforeEach(() => {
  vi.restoreAllMocks();
  history.replaceState(null, "", "/");
});

function useLimit() {
  const [{ limit }, setQuery] = useBookQuery();
  return { limit, setQuery };
}

describe("the History API", () => {
  test("replaceIn keeps the entry's state, and a path that starts with two slashes", async () => {
    history.replaceState({ scroll: 5 }, "", `${location.origin}//a/b`);
    const probe = createProbe(useLimit);
    await mount(<probe.Component />);
    await step(() => probe.result.setQuery({ limit: 5 }, "replaceIn"));
    expect([location.pathname, location.search, history.state]).toEqual([
      "//a/b",
      "?limit=5",
      { scroll: 5 },
    ]);
  });

  test("two minutes of changes never make 100 calls in 30 s, and the last is written", async () => {
    const probe = createProbe(useLimit);
    await mount(<probe.Component />);
    const calls = [];
    const replaceState = history.replaceState;
    vi.spyOn(history, "replaceState").mockImplementation((...parameters) => {
      calls.push(performance.now());
      replaceState(...parameters);
    });
    for (let at = 1; at <= 1200; at++)
      await step(() => probe.result.setQuery({ offset: at }, "replaceIn"), 100);
    await step(null, 500);

    const within = (from) =>
      calls.filter((at) => at >= from && at <= from + 30_000);
    expect(
      Math.max(...calls.map((at) => within(at).length)),
    ).toBeLessThanOrEqual(86);
    // The URL keeps up all along, and does not wait for a pause.
    expect(calls.length).toBeGreaterThan(230);
    expect(location.search).toBe("?offset=1200");
  });
});

describe("React Router", () => {
  function createPage(useExtra) {
    const probe = createProbe(() => ({
      ...useLimit(),
      navigate: router.useNavigate(),
      location: router.useLocation(),
      extra: useExtra?.(),
    }));
    const element = (
      <QueryParamProvider adapter={reactRouterAdapter(router)}>
        <probe.Component />
      </QueryParamProvider>
    );
    return { probe, element };
  }

  test.each([
    ["MemoryRouter", "/", { initialEntries: ["/list?limit=5"] }, "/"],
    ["HashRouter", "/?limit=9#/list?limit=5", {}, "/?limit=9#/list?limit=6"],
    [
      "BrowserRouter",
      "/shop/list?limit=5",
      { basename: "/shop" },
      "/shop/list?limit=6",
    ],
  ])("%s at %s", async (name, start, props, end) => {
    history.replaceState(null, "", start);
    const Router = router[name];
    const { probe, element } = createPage();
    await mount(<Router {...props}>{element}</Router>);
    await step(() =>
      probe.result.setQuery(({ limit }) => ({ limit: limit + 1 })),
    );
    expect(probe.result).toMatchObject({
      limit: 6,
      location: { pathname: "/list", search: "?limit=6" },
    });
    expect(location.href).toBe(location.origin + end);

    await step(() => probe.result.setQuery({ limit: 7 }, { debounce: 100 }));
    await step(() => probe.result.navigate("?limit=8"));
    await step(null, 200);
    expect(probe.result).toMatchObject({
      limit: 8,
      location: { search: "?limit=8" },
    });
  });

  test("a change made just after a navigation is made on top of it", async () => {
    const { probe, element } = createPage();
    await mount(<router.BrowserRouter>{element}</router.BrowserRouter>);
    await step(() => {
      probe.result.navigate("?utm=1");
      probe.result.setQuery({ limit: 6 });
    });
    expect(location.search).toBe("?utm=1&limit=6");
  });

  test("the adapter names an export that it was not given", () => {
    const { useLocation, useNavigate } = router;
    expect(() => reactRouterAdapter({ useLocation, useNavigate })).toThrow(
      /UNSAFE_DataRouterContext.*"react-router"/,
    );
  });

  async function mountData(route, useExtra) {
    const { probe, element } = createPage(useExtra);
    const data = router.createMemoryRouter([{ path: "/", element, ...route }], {
      initialEntries: ["/?limit=5"],
      hydrationData: { loaderData: { 0: null } },
    });
    await mount(<router.RouterProvider router={data} />);
    return probe;
  }

  test("a write that is blocked is undone, and made if it is let through", async () => {
    const probe = await mountData({}, () => router.useBlocker(true));
    await step(() => probe.result.setQuery({ limit: 6 }));
    expect(probe.result).toMatchObject({
      limit: 5,
      extra: { state: "blocked" },
    });
    await step(() => probe.result.extra.proceed());
    expect(probe.result.limit).toBe(6);
  });

  test("a loader's redirect has the last word", async () => {
    const probe = await mountData({
      loader: ({ request }) =>
        request.url.endsWith("limit=99") ? router.redirect("/?limit=50") : null,
    });
    await step(() => probe.result.setQuery({ limit: 99 }));
    expect(probe.result.limit).toBe(50);
  });
});
