// @vitest-environment jsdom

// The hooks on a route that also has the resource as its `validateSearch`.

import * as tanstack from "@tanstack/react-router";
import { expect, test, vi } from "vitest";
import { tanstackRouterAdapter } from "../../../templates/react/adapters/tanstack-router.js";
import { QueryParamProvider } from "../../../templates/react/index.js";
import { createQueryHook } from "../../../templates/react/query-hook.js";
import { resourceIn, STYLES } from "../styles/resources.js";
import { CHEAP, createProbe, mount, step } from "./harness.jsx";

vi.stubGlobal("scrollTo", () => {});

test.each(Object.keys(STYLES))(
  "the route and the hook agree, in the %s style",
  async (style) => {
    const book = resourceIn(style);
    const useBookQuery = createQueryHook(book);
    const probe = createProbe(function useBoth() {
      const [query, setQuery, { ignored }] = useBookQuery();
      return {
        query: { ...query },
        setQuery,
        ignored,
        search: list.useSearch(),
      };
    });
    const adapter = tanstackRouterAdapter(tanstack);
    const root = tanstack.createRootRoute({
      component: () => (
        <QueryParamProvider adapter={adapter}>
          <tanstack.Outlet />
        </QueryParamProvider>
      ),
    });
    const list = tanstack.createRoute({
      getParentRoute: () => root,
      path: "books",
      validateSearch: book,
      component: probe.Component,
    });
    const url = `/books?view=grid&${book.stringify({ filter: CHEAP, offset: 40 })}`;
    const router = tanstack.createRouter({
      routeTree: root.addChildren([list]),
      history: tanstack.createMemoryHistory({ initialEntries: [url] }),
      isServer: false,
    });
    await mount(<tanstack.RouterProvider router={router} />);

    async function after(action, members) {
      await step(action, 100);
      const query = { sort: ["/id"], filter: {}, limit: 20, ...members };
      expect(probe.result).toMatchObject({
        ignored: [],
        search: { ...query, view: "grid" },
      });
      expect(probe.result.query).toEqual(query);
      expect(probe.result.search.offset).toBe(query.offset);
    }
    const set = (changes) => () => probe.result.setQuery(changes);
    const go = (changes) => () =>
      void router.navigate({
        to: ".",
        search: (now) => ({ ...now, ...changes }),
      });

    await after(undefined, { filter: CHEAP, offset: 40 });
    await after(set({ search: "1.50" }), { filter: CHEAP, search: "1.50" });
    await after(go({ limit: 5 }), { filter: CHEAP, search: "1.50", limit: 5 });
    await after(set({ filter: undefined, search: "" }), { limit: 5 });
    await after(set({ sort: ["/price:desc"] }), {
      sort: ["/price:desc"],
      limit: 5,
    });
    await after(() => router.history.back(), { limit: 5 });
    await after(go({ search: "null" }), { limit: 5, search: "null" });
    await after(set({ limit: undefined, search: undefined }), {});
  },
);
