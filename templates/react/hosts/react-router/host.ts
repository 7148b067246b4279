// React Router as a host. It reads the router's own state rather than the rendered location, because
// renders come late, and React may commit a later transition before an earlier one.

import { decode } from "../../../url/text.js";
import type { Address } from "../../../url/store/address.js";
import { listenToNavigation } from "../navigation-events.js";
import type { RouterPosition } from "./position.js";
import { rebase } from "../rebase.js";
import type { UrlPlace, Watcher } from "../../../url/store/search-store.js";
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
  /** The router's last position seen here. Undefined while it leaves the page or submits a form. */
  let known: RouterPosition | undefined;
  /** The last write, until its navigation ends. */
  let underWay: Address | undefined;
  /** The decoded queries of writes that the router has not started yet. `getContext` delays them. */
  const deferred = new Set<string>();
  /** The last rendered query and all written since. Other code may have based a change on any of them. */
  let bases: string[] = [];
  /** The key of the last navigation that was seen to submit a form. */
  let submission: string | undefined;
  /** A push that a later write cancels makes no history entry, so the later write must push. */
  let owesEntry = false;
  let navigating = false;
  let store: Watcher | undefined;

  /** A form's submission and a `#hash` link add history entries, but must not drop waiting edits. */
  const staysPut = ({ key, search, hash }: RouterPosition) =>
    key === submission ||
    (key === "default" && !!hash && bases.includes(search.slice(1)));

  /** Handles a navigation within this page that other code made. */
  function follow(to: RouterPosition, moved: boolean): void {
    const ours = shown.search.slice(1);
    const theirs = to.search.slice(1);
    shown = to;
    if (underWay && to.redirected) {
      // A loader redirected our write. The redirect stands, and later edits are applied on top.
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

  /** `barMoved` is given when the address bar has just changed, which the router may not know. */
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
      // Navigating now would cancel a move to another page, or a form's submission.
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
        // With no bases, a write that ends after unmounting is not merged and written again.
        bases = [];
        store?.changed(true);
      };
    },
  };
}
