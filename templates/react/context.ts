"use client";

import { createContext } from "react";
import { browserHost } from "./hosts/browser.js";
import { createStore, type UrlPlace, type Store } from "./store.js";

/**
 * `push` adds a history entry, and `replace` changes the current one. The forms that end in `In`
 * keep the parameters that the update does not name. The other two remove them.
 */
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
  /** The URL that the server rendered. Hydration must render the same one. */
  readonly initial: UrlPlace;
  /** The URL that a router is rendering now, if the store does not have it yet. */
  readonly ahead?: () => UrlPlace | undefined;
  /** The path that a router is rendering. */
  readonly pathname?: string;
}

/** Connects the hooks to the History API or a router. Give it to `QueryParamProvider`. */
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
