// A router as a host. It learns of a URL by rendering it, and takes its time over a write.

import type { Address } from "./address.js";
import { browser } from "./browser.js";
import {
  asWrite,
  navigationListeners,
  type NavigationListener,
} from "./navigation-events.js";
import { createLookout, type Latest } from "./overtaking.js";
import type { Host, Place } from "./store.js";

/** A router's state in one render. */
export interface Router {
  /** A new object for each navigation, and only then. */
  readonly location: Place & { readonly hash?: string };
  /** Where it is going, while it loads. */
  readonly next?: Place | undefined;
  /** Whether the last navigation added or revisited an entry, if it can tell. */
  readonly moved?: boolean;
  /** Whether the address bar shows this location, which a hash or memory router's does not. */
  ownsAddressBar(): boolean;
  /** Looks past this render, if the router lets it. */
  latest?(): Latest | undefined;
  /** Whether it has arrived somewhere that a later render will show. */
  isBehind?(): boolean;
  navigate(to: Address, push: boolean): unknown;
}

export interface RouterHost extends Host {
  /** Each render tells its router, since the components beneath may need it before `commit`. */
  render(router: Router): void;
  ahead(): Place | undefined;
  /** `ended` is the number of the last write that the router is done with. */
  commit(router: Router, ended: number): void;
  /** Follows the address bar until the function that it returns is called. */
  listen(): () => void;
}

export function createRouterHost(
  first: Router,
  cost: number,
  /** Runs a navigation, and sees to it that `commit` is later given its number. */
  run: (navigate: () => unknown, write: number) => void,
): RouterHost {
  let router = first;
  let rendered = first.location;
  let shown: Place = first.location;
  /** The address bar's path at the last commit, if the router owns it. It may have a base. */
  let barPath: string | undefined;
  let mounted = false;
  let writes = 0;
  /** While set, `shown` is the last write, whatever earlier ones the router still reports. */
  let writing = false;
  /** A push that a later write overtakes has made no entry, so that write has to. */
  let owesEntry = false;
  let store: Pick<NavigationListener, "changed" | "leaving"> | undefined;
  const lookout = createLookout(() => router.latest?.());

  const inBar = () =>
    barPath !== undefined && barPath === browser.location.pathname;
  // The address bar has the text as typed, and what other code did behind the router's back.
  const actual = () => (inBar() ? browser.location : router.location);
  const isWrite = (place: Place) =>
    writing && place.pathname === shown.pathname;

  function show(moved: boolean): void {
    writing = owesEntry = false;
    shown = { pathname: router.location.pathname, search: actual().search };
    store?.changed(moved);
  }

  function barChanged(moved: boolean): void {
    if (barPath === undefined) return;
    if (!writing || !moved) lookout.accept();
    if (!inBar()) store?.changed(true);
    else if (!writing) show(moved);
    else if (moved) owesEntry = false;
  }

  return {
    cost,
    read: () => shown,

    write(search, push) {
      if (lookout.overtaken(shown.pathname)) return show(true);
      const to = {
        pathname: shown.pathname,
        search,
        hash: actual().hash ?? "",
      };
      const pushes = (owesEntry ||= push);
      shown = to;
      writing = true;
      const navigate = () => {
        const navigation = router.navigate(to, pushes);
        lookout.follow(navigation, to.pathname);
        return navigation;
      };
      asWrite(() => run(navigate, ++writes));
    },

    watch(changed, leaving) {
      store = { changed, leaving };
    },

    render({ location }) {
      rendered = location;
    },
    ahead: () =>
      rendered === router.location || isWrite(rendered) ? undefined : rendered,

    commit(now, ended) {
      const before = router;
      router = now;
      const navigated = now.location !== before.location;
      if (navigated || !mounted)
        barPath = now.ownsAddressBar() ? browser.location.pathname : undefined;
      mounted = true;

      if (
        lookout.overtaken(shown.pathname) ||
        (now.next && now.next !== before.next && !isWrite(now.next))
      ) {
        show(true);
      } else if (isWrite(now.location)) {
        if (navigated) owesEntry = false;
        if (ended === writes && !now.next && !now.isBehind?.()) show(false);
      } else {
        // What happened in the address bar has been heard of already.
        show(navigated && barPath === undefined && now.moved !== false);
      }
    },

    listen() {
      const listener = {
        changed: barChanged,
        leaving: () => store?.leaving(),
        started: () => show(true),
        // During a write, `barChanged` takes any move for the router's own push.
        traversed() {
          if (!writing || !inBar()) return;
          lookout.accept();
          show(true);
        },
      };
      navigationListeners().add(listener);
      return () => {
        navigationListeners().delete(listener);
        store?.changed(true);
      };
    },
  };
}
