// The Next.js App Router as a host. The only way to learn its URL is to be rendered with it.

import { toAddress, type Address } from "../../url/store/address.js";
import { browser } from "../../url/store/hosts/browser.js";
import { asWrite, listenToNavigation } from "./navigation-events.js";
import type { UrlPlace, Watcher } from "../../url/store/search-store.js";
import type { RouterHost } from "./use-router-source.js";

export interface NextRouter {
  /** A new object for each new URL, and only then. */
  readonly location: UrlPlace;
  /** The number of the last write that this render shows. */
  readonly ended: number;
  navigate(to: Address, push: boolean, write: number): void;
}

export function createNextHost(first: NextRouter): RouterHost<NextRouter> {
  let router = first;
  let shown = first.location;
  /** The address bar's path at the last commit. Unlike the router's, it includes any `basePath`. */
  let barPath: string | undefined;
  let writes = 0;
  /** True until the last write has rendered. Until then, renders of earlier writes are ignored. */
  let writing = false;
  /** A push that a later write cancels makes no history entry, so the later write must push. */
  let owesEntry = false;
  /** True while another page loads. A write would cancel that, so it is shown but not made. */
  let departing = false;
  let store: Watcher | undefined;

  const inBar = () =>
    barPath !== undefined && barPath === browser.location.pathname;
  const isWrite = (place: UrlPlace) =>
    writing && place.pathname === shown.pathname;

  function show(moved: boolean): void {
    writing = owesEntry = false;
    // The address bar is preferred: it has the text as typed, and changes that bypassed the router.
    const { search } = inBar() ? browser.location : router.location;
    shown = { pathname: router.location.pathname, search };
    store?.changed(moved);
  }

  return {
    // Next.js follows a change to its state with a `replaceState` of its own.
    cost: 2,
    read: () => shown,

    write(search, push) {
      const hash = inBar() ? browser.location.hash : "";
      const to = { pathname: shown.pathname, search, hash };
      const pushes = (owesEntry ||= push);
      shown = to;
      writing = true;
      writes++;
      if (!departing) asWrite(() => router.navigate(to, pushes, writes));
    },

    watch(watcher) {
      store = watcher;
    },

    ahead: ({ location }) =>
      location === router.location || isWrite(location) ? undefined : location,

    commit(now) {
      const navigated = now.location !== router.location;
      router = now;
      if ((navigated || barPath === undefined) && "location" in browser)
        barPath = browser.location.pathname;
      // `false`, because the listener below has already reported any navigation.
      if (!isWrite(now.location) || now.ended === writes) show(false);
    },

    listen() {
      const stop = listenToNavigation({
        changed(moved) {
          const arrived = departing;
          departing = false;
          if (!inBar()) store?.changed(true);
          else if (!writing || arrived) show(moved);
          else if (moved) owesEntry = false;
        },
        leaving: () => store?.leaving(),
        started(url) {
          const { pathname } = toAddress(url, shown.pathname);
          departing =
            pathname !== shown.pathname &&
            pathname !== browser.location.pathname;
          show(true);
        },
        // During a write, `changed` assumes that a move is that write, so back and forward are handled here.
        traversed() {
          if (writing && inBar()) show(true);
        },
      });
      return () => {
        stop();
        store?.changed(true);
      };
    },
  };
}
