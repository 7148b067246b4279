"use client";

import { startTransition, useInsertionEffect, useMemo, useState } from "react";
import { createRouterHost, type Router } from "./router-host.js";
import type { Source } from "./scope.js";
import { createStore } from "./store.js";

/** A store for each provider, and so for each request on a server. */
export function useRouterSource(router: Router, cost: number): Source {
  const [{ ended }, setProgress] = useState({ ended: 0 });
  const [{ host, store, initial }] = useState(() => {
    const report = (write: number) =>
      startTransition(() =>
        setProgress((last) => ({ ended: Math.max(last.ended, write) })),
      );
    const host = createRouterHost(router, cost, (navigate, write) =>
      startTransition(() => {
        const navigation = navigate();
        if (!(navigation instanceof Promise)) return report(write);
        // React may commit transitions out of order, unless they update the same state. This
        // update shares the router's transition, so the end cannot be committed before it.
        report(0);
        void navigation.finally(() => report(write));
      }),
    );
    return { host, store: createStore(host), initial: router.location };
  });

  host.render(router);
  // Insertion effects, because a page may set its query in a layout effect.
  useInsertionEffect(() => host.commit(router, ended));
  useInsertionEffect(() => host.listen(), [host]);

  // A new source renders every hook again, which is right for a new path alone.
  const { pathname } = router.location;
  return useMemo(
    () => ({ store, initial, ahead: () => host.ahead(), pathname }),
    [host, store, initial, pathname],
  );
}
