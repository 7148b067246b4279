// The Next.js App Router as a host. It tells of a URL only by rendering it.

import { toAddress, type Address } from "../address.js";
import { browser } from "./browser.js";
import { asWrite, listenToNavigation } from "./navigation-events.js";
import type { UrlPlace, Watcher } from "../store.js";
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
  /** The address bar's path at the last commit. It may have a base. */
  let barPath: string | undefined;
  let writes = 0;
  /** While set, `shown` is the last write, whatever earlier ones the router still reports. */
  let writing = false;
  /** A push that a later write overtakes has made no entry, so that write has to. */
  let owesEntry = false;
  /** While another page loads, a write is only shown, since it would cancel that. */
  let departing = false;
  let store: Watcher | undefined;

  const inBar = () =>
    barPath !== undefined && barPath === browser.location.pathname;
  const isWrite = (place: UrlPlace) =>
    writing && place.pathname === shown.pathname;

  function show(moved: boolean): void {
    writing = owesEntry = false;
    // The address bar has the text as typed, and what other code did behind the router's back.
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
      // A move in the address bar has been heard of already.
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
        // During a write, `changed` takes any move for the router's own push.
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
