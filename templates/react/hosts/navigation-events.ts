// Passes the browser's navigation events, and those of Next.js, to every router host on the page.

import { browser, browserHost } from "../../url/store/hosts/browser.js";

interface NavigationListener {
  /** The address bar has changed. `moved` is true for a navigation, and false for a replaced entry. */
  changed?(moved: boolean): void;
  /** A link was clicked. */
  leaving(): void;
  /** The user went back or forward. */
  traversed?(): void;
  /** The router has begun a navigation that the hooks did not ask for. */
  started?(url: string): void;
}

let listeners: Set<NavigationListener> | undefined;
let navigatingToWrite = false;

/** Reports the start of a navigation, for a router whose hooks show only its end. */
export function navigationStarted(url: string): void {
  if (!navigatingToWrite)
    listeners?.forEach((listener) => listener.started?.(url));
}

/** Runs one of the hooks' own writes, and keeps `navigationStarted` from reporting it. */
export function asWrite(write: () => void): void {
  navigatingToWrite = true;
  try {
    write();
  } finally {
    navigatingToWrite = false;
  }
}

/** Adds a listener, and returns the function that removes it. */
export function listenToNavigation(listener: NavigationListener): () => void {
  // The History API is wrapped once, however many providers come and go.
  if (!listeners && "history" in browser) {
    browserHost.watch({
      changed: (moved) => listeners?.forEach((one) => one.changed?.(moved)),
      leaving: () => listeners?.forEach((one) => one.leaving()),
    });
    browser.addEventListener("popstate", () =>
      listeners?.forEach((one) => one.traversed?.()),
    );
  }
  (listeners ??= new Set()).add(listener);
  return () => listeners?.delete(listener);
}
