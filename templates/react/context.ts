"use client";

import { createContext } from "react";
import { browserStore } from "../url/store/hosts/browser.js";
import type { SearchStore, UrlPlace } from "../url/store/search-store.js";
import type { QueryOptions } from "../url/store/slice-state.js";

export interface UrlSource {
  readonly store: SearchStore;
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

// A server has no URL to read, so with no provider it renders the defaults.
export const ScopeContext = /* @__PURE__ */ createContext<ProviderState>({
  store: browserStore,
  initial: { pathname: "", search: "" },
});
