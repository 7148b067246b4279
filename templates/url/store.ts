// The hooks' state without React.

import type { QueryError } from "../query/errors.js";
import type { Codec } from "./codec.js";
import { browser, browserStore } from "./store/hosts/browser.js";
import { createMemoryHost } from "./store/hosts/memory.js";
import { createNavigateHost, type Navigate } from "./store/hosts/navigate.js";
import { createStore, type SearchStore } from "./store/search-store.js";
import {
  changeSlice,
  createSliceReader,
  type QueryOptions,
  type SetQuery,
  type SliceReading,
} from "./store/slice-state.js";

export interface QueryStoreOptions extends QueryOptions {
  /** The request's URL, for rendering on a server. A browser reads its address bar instead. */
  readonly url?: string | undefined;
  /** Makes each write through your router. Give every store of a page the same function. */
  readonly navigate?: Navigate | undefined;
}

export interface QueryStore<Value, Input> {
  /** The current value. It is the same object until the value or `ignored` changes. */
  readonly get: () => Value;
  readonly set: SetQuery<Value, Input>;
  /** Calls `listener` now and after each change. Returns the function that ends this. */
  readonly subscribe: (listener: (value: Value) => void) => () => void;
  /** An error for each parameter of the URL that was faulty, and so left out. */
  readonly ignored: readonly QueryError[];
}

/**
 * Keeps a resource's query, or a page state, in the URL.
 *
 * ```ts
 * const store = createQueryStore(book);
 * store.set({ sort: ["/price"] }); // The URL becomes ?sort=/price
 * store.get().sort; // ["/price"]
 * ```
 */
export function createQueryStore<Value extends object, Input>(
  codec: Codec<Value, Input>,
  options: QueryStoreOptions = {},
): QueryStore<Value, Input> {
  const store = searchStoreFor(options);
  const prefix = options.prefix ?? "";
  const settings = { ...options, store, prefix, slice: codec["~slice"] };
  let readSlice = createSliceReader<Value, Input>();
  let reading: SliceReading<Value> | undefined;
  let value: Value;

  function get(): Value {
    const now = readSlice(settings, store.read());
    // A copy, so that listeners also hear of a change to `ignored` alone.
    if (now !== reading) value = { ...now.value };
    reading = now;
    return value;
  }

  return {
    get,
    set(changes, update) {
      // Svelte's `bind:` changes the value in place and hands it back, so it is no longer the URL's.
      if (Object.is(changes, value)) readSlice = createSliceReader();
      changeSlice(settings, changes, update);
    },
    subscribe(listener) {
      let told = get();
      const stop = store.subscribe(() => {
        if (told !== get()) listener((told = value));
      });
      listener(told);
      return stop;
    },
    get ignored() {
      get();
      return reading!.ignored;
    },
  };
}

/** Stores on one router share their waiting edits, or one's write would undo another's. */
const routerStores = /* @__PURE__ */ new WeakMap<Navigate, SearchStore>();

function searchStoreFor({ url = "/", navigate }: QueryStoreOptions) {
  if (!("history" in browser)) return createStore(createMemoryHost(url));
  if (!navigate) return browserStore;
  if (!routerStores.has(navigate))
    routerStores.set(navigate, createStore(createNavigateHost(navigate)));
  return routerStores.get(navigate)!;
}
