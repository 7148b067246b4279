// Where React Router is at this moment, read from the objects in its contexts.

import type { Address } from "./address.js";
import { browser } from "./browser.js";

export interface Entry extends Address {
  readonly key: string;
  readonly state: unknown;
}

/** Where the router is, or where it is going while it loads. The path has no basename. */
export interface Position extends Entry {
  /** `PUSH`, `REPLACE` or `POP`. */
  readonly action: string;
  readonly loading: boolean;
  /** Whether a form's action is running, or the loaders after it. */
  readonly submitting: boolean;
  readonly redirected: boolean;
}

export interface NavigationContext {
  readonly basename: string;
  /** A plain router's history. That of a data router has neither member. */
  readonly navigator: { readonly location?: Entry; readonly action?: string };
}

export interface DataRouterContext {
  readonly router: {
    readonly state: {
      readonly location: Entry;
      readonly historyAction: string;
      readonly navigation: {
        readonly location?: Entry;
        /** Early versions of 7 do not have it. */
        readonly historyAction?: string;
        readonly formMethod?: string;
      };
    };
  };
}

const isInBar = ({ pathname, search, hash }: Address) =>
  "location" in browser &&
  browser.location.pathname === pathname &&
  browser.location.search === search &&
  browser.location.hash === hash;

/** The function that this gives falls back on `rendered` under a router with no history. */
export function createLocator(): (
  plain: NavigationContext,
  data: DataRouterContext | null,
  rendered: Entry,
) => Position {
  let arrivedAt: Entry | undefined;
  let ownsBar = false;

  /** A data router misses other code's calls to the History API, but the address bar has them. */
  function withBar(entry: Entry): Entry {
    if (entry !== arrivedAt) ownsBar = isInBar((arrivedAt = entry));
    if (!ownsBar) return entry;
    const { pathname, search, hash } = browser.location;
    return { ...entry, pathname, search, hash };
  }

  return ({ basename, navigator }, data, rendered) => {
    const state = data?.router.state;
    const {
      location: next,
      historyAction = "PUSH",
      formMethod = "GET",
    } = state?.navigation ?? {};
    const entry =
      next ?? (state ? withBar(state.location) : navigator.location);
    const action = next
      ? historyAction
      : (state?.historyAction ?? navigator.action ?? "POP");
    const base = basename.replace(/\/$/, "");
    const mark = entry?.state as { _isRedirect?: boolean } | null | undefined;
    return {
      ...(entry
        ? { ...entry, pathname: entry.pathname.slice(base.length) || "/" }
        : rendered),
      action,
      loading: !!next,
      submitting: formMethod.toUpperCase() !== "GET",
      redirected: action !== "POP" && !!mark?._isRedirect,
    };
  };
}
