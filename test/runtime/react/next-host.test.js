// @vitest-environment jsdom

import { expect, it, vi } from "vitest";
import { createNextHost } from "../../../templates/react/hosts/next.ts";
import { createStore } from "../../../templates/url/store/search-store.ts";

it("drops a pending write on going back, before the router has rendered the last one", async () => {
  history.replaceState(null, "", "/list?limit=5");
  const router = {
    location: { pathname: "/list", search: "?limit=5" },
    ended: 0,
    navigate: ({ search }) => history.pushState(null, "", search),
  };
  const host = createNextHost(router);
  const store = createStore(host);
  host.commit(router);
  host.listen();

  store.edit(() => () => "limit=6", true, 0);
  await vi.waitUntil(() => location.search === "?limit=6");
  store.edit(() => (search) => `${search}&search=dune`, true, 60_000);
  const popped = new Promise((resolve) =>
    addEventListener("popstate", resolve),
  );
  history.back();
  await popped;

  expect(store.read()).toBe("limit=5");
});
