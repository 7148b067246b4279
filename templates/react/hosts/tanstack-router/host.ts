// TanStack Router as a host. Its history changes as a navigation begins, so no write is ever
// overtaken. Only the page on the screen lags behind, while loaders run.

import type { UrlPlace, Watcher } from "../../../url/store/search-store.js";
import { listenToNavigation } from "../navigation-events.js";
import type { RouterHost } from "../use-router-source.js";
import type { TanStackRouter } from "./router.js";
import { readRouterSearch, toRouterSearch } from "./search.js";

export interface TanStackRender {
  readonly router: TanStackRouter;
  /** The path on the screen, and the router's latest query string. */
  readonly location: UrlPlace;
}

export function createTanStackHost({
  router,
  location,
}: TanStackRender): RouterHost<TanStackRender> {
  let shown = location;
  let blockedTimer: ReturnType<typeof setTimeout> | undefined;
  let store: Watcher | undefined;

  const latest = () => router.parseLocation(router.history.location);
  const isLeaving = () => latest().pathname !== shown.pathname;

  function follow(moved: boolean): void {
    clearTimeout(blockedTimer);
    const leaving = isLeaving();
    // While the next page loads, this one keeps its own query.
    if (!leaving) shown = { ...shown, search: readRouterSearch(router).search };
    store?.changed(moved || leaving);
  }

  return {
    cost: 1,
    read: () => shown,

    write(search, push) {
      shown = { ...shown, search };
      // Navigating now would cancel the move to another page.
      if (isLeaving()) return;
      // Nothing reports that a blocker stopped a write. It is undone if no change has followed.
      clearTimeout(blockedTimer);
      blockedTimer = setTimeout(() => follow(false));
      navigateTo(router, toRouterSearch(router, search), push);
    },

    watch(watcher) {
      store = watcher;
    },

    ahead: ({ location }) =>
      location.pathname === shown.pathname ? undefined : location,

    commit({ location }) {
      if (location.pathname === shown.pathname) return;
      shown = location;
      follow(true);
    },

    listen() {
      const stopHistory = router.history.subscribe(({ action }) =>
        follow(action.type !== "REPLACE"),
      );
      const stopClicks = listenToNavigation({
        leaving: () => store?.leaving(),
      });
      return () => {
        stopHistory();
        stopClicks();
        clearTimeout(blockedTimer);
        store?.changed(true);
      };
    },
  };
}

/** `router.navigate` would encode every parameter anew, and write the defaults as JSON. */
function navigateTo(router: TanStackRouter, search: string, push: boolean) {
  const entry = router.history.location;
  const location = router.parseLocation(entry);
  router.commitLocation({
    ...location,
    href: location.pathname + search + entry.hash,
    publicHref: entry.pathname + search + entry.hash,
    search: router.options.parseSearch(search),
    searchStr: search,
    state: push ? {} : location.state,
    replace: !push,
    resetScroll: false,
    hashScrollIntoView: false,
  });
}
