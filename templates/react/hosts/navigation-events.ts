// What the browser, and a router outside React, tell every router host on the page.

import { browser, browserHost } from "./browser.js";

interface NavigationListener {
  /** The address bar has changed. `moved` tells a navigation from a change to the entry. */
  changed(moved: boolean): void;
  /** A link was clicked. */
  leaving(): void;
  /** The user went back or forward. */
  traversed?(): void;
  /** The router has begun a navigation that is not a write. */
  started?(url: string): void;
}

let listeners: Set<NavigationListener> | undefined;
let navigatingToWrite = false;

/** For a router that cannot tell a component of a navigation until it has ended. */
export function navigationStarted(url: string): void {
  if (!navigatingToWrite)
    listeners?.forEach((listener) => listener.started?.(url));
}

/** Runs a write, which `navigationStarted` then does not report. */
export function asWrite(write: () => void): void {
  navigatingToWrite = true;
  try {
    write();
  } finally {
    navigatingToWrite = false;
  }
}

/** Gives a function that ends the listening. */
export function listenToNavigation(listener: NavigationListener): () => void {
  // The History API is wrapped once, however many providers come and go.
  if (!listeners && "history" in browser) {
    browserHost.watch({
      changed: (moved) => listeners?.forEach((one) => one.changed(moved)),
      leaving: () => listeners?.forEach((one) => one.leaving()),
    });
    browser.addEventListener("popstate", () =>
      listeners?.forEach((one) => one.traversed?.()),
    );
  }
  (listeners ??= new Set()).add(listener);
  return () => listeners?.delete(listener);
}
