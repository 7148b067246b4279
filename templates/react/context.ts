"use client";

import { createContext } from "react";
import { browserHost } from "./hosts/browser.js";
import { createStore, type UrlPlace, type Store } from "./store.js";

/** With `In`, what the update does not name stays in the URL. Without, it is removed. */
export type UpdateType = "pushIn" | "push" | "replaceIn" | "replace";

export interface UpdateOptions {
  /** Default: `pushIn`. */
  readonly updateType?: UpdateType | undefined;
  /** Milliseconds of quiet before the URL is written. The state still changes at once. */
  readonly debounce?: number | undefined;
}

export interface QueryOptions extends UpdateOptions {
  /** Put before each parameter's name, so that two lists can share a page. */
  readonly prefix?: string | undefined;
}

export interface UrlSource {
  readonly store: Store;
  /** What the server rendered, which hydration has to repeat. */
  readonly initial: UrlPlace;
  /** Where a router is rendering, while the store has yet to hear of it. */
  readonly ahead?: () => UrlPlace | undefined;
  /** The path that a router is rendering. */
  readonly pathname?: string;
}

/** Ties the hooks to whatever keeps the URL. */
export interface Adapter {
  /** For the runtime's own use. */
  readonly useSource: () => UrlSource;
}

export interface ProviderState extends UrlSource {
  readonly options?: QueryOptions;
}

export const browserStore = /* @__PURE__ */ createStore(browserHost);

// A server has no URL to read, so with no provider it renders the defaults.
export const ScopeContext = /* @__PURE__ */ createContext<ProviderState>({
  store: browserStore,
  initial: { pathname: "", search: "" },
});
