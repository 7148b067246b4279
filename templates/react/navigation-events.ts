// What the browser, and a router outside React, tell every router host on the page.

import { browser, browserHost } from "./browser.js";

export interface NavigationListener {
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

/** Wraps the History API once, however many providers come and go. */
export function navigationListeners(): Set<NavigationListener> {
  if (!listeners && "history" in browser) {
    browserHost.watch(
      (moved) => listeners?.forEach((listener) => listener.changed(moved)),
      () => listeners?.forEach((listener) => listener.leaving()),
    );
    browser.addEventListener("popstate", () =>
      listeners?.forEach((listener) => listener.traversed?.()),
    );
  }
  return (listeners ??= new Set());
}
