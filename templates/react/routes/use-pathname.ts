"use client";

import { useContext, useMemo, useSyncExternalStore } from "react";
import { ScopeContext } from "../context.js";

export function usePathname(): string {
  const { store, initial, pathname } = useContext(ScopeContext);
  return useSyncExternalStore(
    store.subscribe,
    () => pathname ?? store.host.read().pathname,
    () => initial.pathname,
  );
}

/** Calls `read` with the current path, and keeps its result until the path changes. */
export function usePathValue<Value>(read: (pathname: string) => Value): Value {
  const pathname = usePathname();
  return useMemo(() => read(pathname), [read, pathname]);
}
