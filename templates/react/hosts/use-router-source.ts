"use client";

import { useInsertionEffect, useMemo, useState } from "react";
import type { UrlSource } from "../context.js";
import {
  createStore,
  type Host,
  type UrlPlace,
} from "../../url/store/search-store.js";

/** A router as a host. `Router` is that router's state in one render. */
export interface RouterHost<Router> extends Host {
  /** The location of a render that is under way, if `read` does not give it yet. */
  ahead(rendering: Router): UrlPlace | undefined;
  commit(router: Router): void;
  /** Follows the address bar until the function that it returns is called. */
  listen(): () => void;
}

/** Makes a store for each provider, so that requests on a server share no state. */
export function useRouterSource<Router extends { readonly location: UrlPlace }>(
  router: Router,
  createHost: (first: Router) => RouterHost<Router>,
): UrlSource {
  const [{ host, store, initial, render, ahead }] = useState(() => {
    const host = createHost(router);
    let rendering = router;
    return {
      host,
      store: createStore(host),
      initial: router.location,
      render: (now: Router) => void (rendering = now),
      // While the next page renders, the current page must not read that page's query.
      ahead: (pathname: string) =>
        rendering.location.pathname === pathname
          ? host.ahead(rendering)
          : undefined,
    };
  });

  // The components beneath may need this render's location before it is committed.
  render(router);
  // Insertion effects, because a page may set its query in a layout effect.
  useInsertionEffect(() => host.commit(router));
  useInsertionEffect(() => host.listen(), [host]);

  // A new source renders every hook again, so one is made only when the path changes.
  const { pathname } = router.location;
  return useMemo(
    () => ({ store, initial, ahead: () => ahead(pathname), pathname }),
    [store, initial, ahead, pathname],
  );
}
