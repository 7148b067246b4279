// React Router as a host. It asks the router where it is, and does not go by renders: those come
// late, and React may commit a later transition before an earlier one.

import { decode } from "../../../url/text.js";
import type { Address } from "../../address.js";
import { listenToNavigation } from "../navigation-events.js";
import type { RouterPosition } from "./position.js";
import { rebase } from "../rebase.js";
import type { UrlPlace, Watcher } from "../../store.js";
import type { RouterHost } from "../use-router-source.js";

export interface ReactRouter {
  readonly location: UrlPlace & { readonly key: string };
  locate(): RouterPosition;
  /** A data router gives a promise, which settles when the navigation ends or is cut short. */
  navigate(to: Address, push: boolean, state: unknown): unknown;
}

const isSame = (a: RouterPosition | undefined, b: RouterPosition) =>
  a?.key === b.key && a.search === b.search;

export function createReactRouterHost(
  first: ReactRouter,
): RouterHost<ReactRouter> {
  let router = first;
  /** The rendered path, with the query that the router has or is about to have. */
  let shown: UrlPlace = first.location;
  /** The last position that was dealt with. None while the router has to be left alone. */
  let known: RouterPosition | undefined;
  /** The last write, until its navigation ends. */
  let underWay: Address | undefined;
  /** Decoded queries of writes that the router has put off, as it does for `getContext`. */
  const deferred = new Set<string>();
  /** The queries since the last one that rendered. Other code may start from any of them. */
  let bases: string[] = [];
  /** The key of the last navigation that was seen to submit a form. */
  let submission: string | undefined;
  /** A push that a write cuts short has made no entry, so that write has to. */
  let owesEntry = false;
  let navigating = false;
  let store: Watcher | undefined;

  /** The end of a submission and a link within the page make entries, but go nowhere. */
  const staysPut = ({ key, search, hash }: RouterPosition) =>
    key === submission ||
    (key === "default" && !!hash && bases.includes(search.slice(1)));

  /** Takes up a navigation on this page that is not one of the writes. */
  function follow(to: RouterPosition, moved: boolean): void {
    const ours = shown.search.slice(1);
    const theirs = to.search.slice(1);
    shown = to;
    if (underWay && to.redirected) {
      // A loader that redirects a write has the last word on it, but not on later edits.
      store?.changed(false);
    } else {
      if (moved && !staysPut(to)) store?.changed(true);
      else
        store?.amend((draft = ours) => rebase(draft, theirs, bases), owesEntry);
      owesEntry = to.action === "PUSH";
    }
    bases = [theirs];
    submission = undefined;
  }

  /** `barMoved` tells how the address bar has just changed, maybe behind the router's back. */
  function catchUp(barMoved?: boolean): void {
    if (navigating) return;
    const before = known;
    const now = router.locate();
    known =
      now.pathname === shown.pathname && !now.submitting ? now : undefined;
    if (now.submitting) submission = now.key;
    if (!known) return;
    if (!isSame(before, now) && !deferred.has(decode(now.search)))
      follow(
        now,
        (now.loading ? undefined : barMoved) ?? now.action !== "REPLACE",
      );
    if (now.loading || deferred.size) return;
    owesEntry = false;
    if (now.key === router.location.key) bases = [now.search.slice(1)];
  }

  function ended(write: Address): void {
    if (underWay !== write) return;
    catchUp();
    underWay = undefined;
    deferred.clear();
    // A write that was blocked is undone here.
    shown = known ?? shown;
    store?.changed(false);
    catchUp();
  }

  return {
    cost: 1,
    read: () => shown,
    catchUp,

    write(search, push) {
      const to = { pathname: shown.pathname, search, hash: known?.hash ?? "" };
      shown = to;
      owesEntry ||= push;
      // It would cancel the way to another page, or a form's submission.
      if (!known) return;

      bases.push(search.slice(1));
      underWay = to;
      navigating = true;
      let navigation: unknown;
      try {
        navigation = router.navigate(to, owesEntry, known.state);
      } finally {
        navigating = false;
      }
      const now = router.locate();
      if (isSame(known, now)) deferred.add(decode(search));
      known = now;
      if (navigation instanceof Promise)
        void navigation.finally(() => ended(to));
      else ended(to);
    },

    watch(watcher) {
      store = watcher;
    },

    ahead: ({ location }) =>
      location.pathname !== shown.pathname ||
      (location.key !== known?.key && location.key === router.locate().key)
        ? location
        : undefined,

    commit(now) {
      router = now;
      if (now.location.pathname !== shown.pathname) {
        shown = now.location;
        known = undefined;
        bases = [];
        store?.changed(true);
      }
      catchUp();
    },

    listen() {
      const stop = listenToNavigation({
        changed(moved) {
          catchUp(moved);
          // A data router changes the address bar before its own state.
          queueMicrotask(catchUp);
        },
        leaving: () => store?.leaving(),
      });
      return () => {
        stop();
        // A write that ends after this must not lead to another.
        bases = [];
        store?.changed(true);
      };
    },
  };
}
