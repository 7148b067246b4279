// An adapter of use-query-params as a host: a component that hands its child a location.

import type { ReactElement } from "react";
import { withSearch } from "../../url/params/location.js";
import type { UrlPlace, Watcher } from "../../url/store/search-store.js";
import type { RouterHost } from "./use-router-source.js";

export interface PartialLocation {
  readonly search: string;
  readonly pathname?: string;
  readonly state?: unknown;
}

export interface QueryParamAdapter {
  readonly location: PartialLocation;
  push(location: PartialLocation): void;
  replace(location: PartialLocation): void;
}

export type QueryParamAdapterComponent = (props: {
  readonly children: (adapter: QueryParamAdapter) => ReactElement | null;
}) => ReactElement | null;

export interface RenderedAdapter {
  readonly adapter: QueryParamAdapter;
  /** As it was at that render: the adapter's own may be a getter. */
  readonly location: UrlPlace;
}

/** Such an adapter never says that it has refused a write, so one that has not shown by then is given up. */
const PATIENCE_MS = 2000;

export function placeOf({ location }: QueryParamAdapter): UrlPlace {
  const search = location.search.replace(/^\?/, "");
  return { pathname: location.pathname ?? "/", search: search && "?" + search };
}

export function createComponentHost(
  first: RenderedAdapter,
): RouterHost<RenderedAdapter> {
  let { adapter, location: seen } = first;
  /** The writes that the adapter has not shown yet, oldest first. */
  let underWay: UrlPlace[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let store: Watcher | undefined;

  const isAt = (a: UrlPlace, b: UrlPlace) =>
    a.pathname === b.pathname && a.search === b.search;

  function catchUp(): void {
    const now = placeOf(adapter);
    if (isAt(now, seen)) return;
    seen = now;
    const arrived = underWay.findIndex((to) => isAt(to, now));
    underWay = arrived < 0 ? [] : underWay.slice(arrived + 1);
    store?.changed(arrived < 0);
  }

  return {
    cost: 1,
    read: () => underWay[underWay.length - 1] ?? seen,
    catchUp,
    write(search, push) {
      underWay.push({ ...seen, search });
      const to = withSearch(adapter.location, search.slice(1));
      adapter[push ? "push" : "replace"](to);
      catchUp();
      clearTimeout(timer);
      if (!underWay.length) return;
      timer = setTimeout(() => {
        underWay = [];
        store?.changed(false);
      }, PATIENCE_MS);
    },
    watch(watcher) {
      store = watcher;
    },
    ahead: ({ location }) =>
      isAt(location, seen) || underWay.some((to) => isAt(to, location))
        ? undefined
        : location,
    commit(rendered) {
      ({ adapter } = rendered);
      catchUp();
    },
    listen: () => () => {},
  };
}
