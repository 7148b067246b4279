// Where React Router is at this moment, read from the objects in its contexts.

import type { Address } from "../../../url/store/address.js";
import { browser } from "../../../url/store/hosts/browser.js";

export interface HistoryEntry extends Address {
  readonly key: string;
  readonly state: unknown;
}

/** Where the router is, or where it is going while it loads. The path has no basename. */
export interface RouterPosition extends HistoryEntry {
  /** `PUSH`, `REPLACE` or `POP`. */
  readonly action: string;
  readonly loading: boolean;
  /** Whether a form's action is running, or the loaders after it. */
  readonly submitting: boolean;
  readonly redirected: boolean;
}

export interface NavigationContext {
  readonly basename: string;
  readonly navigator: {
    createHref(to: string): string;
    /** A plain router has these two, and a data router neither. */
    readonly location?: HistoryEntry;
    readonly action?: string;
  };
}

export interface DataRouterContext {
  readonly router: {
    readonly state: {
      readonly location: HistoryEntry;
      readonly historyAction: string;
      readonly navigation: {
        readonly location?: HistoryEntry;
        /** Early versions of 7 do not have it. */
        readonly historyAction?: string;
        readonly formMethod?: string;
      };
    };
  };
}

/** Tidies a path as `navigate` does. Otherwise a write on `/a//b` would look like a move to another page. */
export function normalizePath(pathname: string): string {
  const segments: string[] = [];
  for (const segment of pathname.split(/[\\/]/)) {
    const dots = segment.replace(/%2e/gi, ".");
    if (dots === "..") segments.pop();
    else if (dots && dots !== ".") segments.push(segment);
  }
  if (/[\\/]$/.test(pathname)) segments.push("");
  return "/" + segments.join("/");
}

/** The index that React Router stores in each history entry that it makes. Other entries have none. */
const barIndex = () =>
  (browser.history.state as { idx?: number | null } | null)?.idx;

const isInBar = ({ pathname, search, hash }: Address) =>
  "location" in browser &&
  browser.location.pathname === pathname &&
  browser.location.search === search &&
  browser.location.hash === hash;

/** Makes a function that finds the router's position. A static router has none, so `rendered` is used. */
export function createLocator(): (
  plain: NavigationContext,
  data: DataRouterContext | null,
  rendered: HistoryEntry,
) => RouterPosition {
  let arrivedAt: HistoryEntry | undefined;
  /** The index of that entry, if the address bar showed it. */
  let index: number | null | undefined;

  /** A data router misses other code's calls to the History API, but the address bar has them. */
  function withBar(
    entry: HistoryEntry,
    { navigator }: NavigationContext,
  ): HistoryEntry {
    if (entry !== arrivedAt) {
      arrivedAt = entry;
      const isHashed = navigator.createHref("/").includes("#");
      index = !isHashed && isInBar(entry) ? barIndex() : undefined;
    }
    if (index === undefined) return entry;
    const { pathname, search, hash } = browser.location;
    // A different index means that the user went back or forward, which the router may still block.
    return pathname === entry.pathname && (barIndex() ?? index) === index
      ? { ...entry, search, hash }
      : entry;
  }

  return (plain, data, rendered) => {
    const { basename, navigator } = plain;
    const state = data?.router.state;
    const {
      location: next,
      historyAction = "PUSH",
      formMethod = "GET",
    } = state?.navigation ?? {};
    const entry =
      next ?? (state ? withBar(state.location, plain) : navigator.location);
    const action = next
      ? historyAction
      : (state?.historyAction ?? navigator.action ?? "POP");
    const base = basename.replace(/\/$/, "");
    const mark = entry?.state as { _isRedirect?: boolean } | null | undefined;
    // A plain router's history reads the address bar, where other code may have put any path.
    const stayed =
      !entry ||
      entry.key === rendered.key ||
      (entry.key === "default" && action !== "POP");
    return {
      ...(entry ?? rendered),
      pathname: stayed
        ? rendered.pathname
        : normalizePath(entry.pathname.slice(base.length)),
      action,
      loading: !!next,
      submitting: formMethod.toUpperCase() !== "GET",
      redirected: action !== "POP" && !!mark?._isRedirect,
    };
  };
}
