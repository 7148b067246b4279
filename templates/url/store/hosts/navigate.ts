// A router outside React as a host: its `navigate` makes the writes, and the address bar is read.

import type { Address } from "../address.js";
import type { Host, Watcher } from "../search-store.js";
import { browser, browserHost } from "./browser.js";

/** Goes to `to` through a router. A promise that it returns must settle when the navigation ends. */
export type Navigate = (to: Address, options: { replace: boolean }) => unknown;

export function createNavigateHost(navigate: Navigate): Host {
  /** The last write, until its navigation ends. The address bar does not show it before then. */
  let underWay: Address | undefined;
  /** A push that a later write cancels makes no history entry, so the later write must push. */
  let owesEntry = false;
  let store: Watcher | undefined;

  return {
    // Vue Router saves the scroll position with a `replaceState` before each `pushState`.
    cost: 2,
    read: () => underWay ?? browser.location,

    write(search, push) {
      const { pathname, hash } = browser.location;
      const to = (underWay = { pathname, search, hash });
      const replace = !(owesEntry ||= push);
      void new Promise((resolve) => resolve(navigate(to, { replace }))).finally(
        () => {
          if (underWay !== to) return;
          // If a guard refused or redirected the write, the address bar now wins.
          underWay = undefined;
          owesEntry = false;
          store?.changed(false);
        },
      );
    },

    watch(watcher) {
      store = watcher;
      browserHost.watch({
        leaving: watcher.leaving,
        changed(moved) {
          if (moved) owesEntry = false;
          if (browser.location.pathname !== underWay?.pathname)
            underWay = undefined;
          // A move during a write is that write, and must not drop the edits made since.
          watcher.changed(moved && !underWay);
        },
      });
      browser.addEventListener("popstate", () => {
        underWay = undefined;
        watcher.changed(true);
      });
    },
  };
}
