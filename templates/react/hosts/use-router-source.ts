"use client";

import { useInsertionEffect, useMemo, useState } from "react";
import type { UrlSource } from "../context.js";
import { createStore, type Host, type UrlPlace } from "../store.js";

/** A router as a host. `Router` is that router's state in one render. */
export interface RouterHost<Router> extends Host {
  /** The location of a render that is under way, if `read` does not give it yet. */
  ahead(rendering: Router): UrlPlace | undefined;
  commit(router: Router): void;
  /** Follows the address bar until the function that it returns is called. */
  listen(): () => void;
}

/** A store for each provider, and so for each request on a server. */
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
      // The page that is still on show does not read the query of the one that replaces it.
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

  // A new source renders every hook again, which is right for a new path alone.
  const { pathname } = router.location;
  return useMemo(
    () => ({ store, initial, ahead: () => ahead(pathname), pathname }),
    [store, initial, ahead, pathname],
  );
}
