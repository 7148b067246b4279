"use client";

import {
  useContext,
  useInsertionEffect,
  useState,
  useSyncExternalStore,
} from "react";
import type { QueryError } from "../query/errors.js";
import type { Slice } from "../url/codec.js";
import {
  changeSlice,
  createSliceReader,
  type QueryOptions,
  type SetQuery,
  type SliceSettings,
} from "../url/store/slice-state.js";
import { share } from "../url/store/share.js";
import { ScopeContext, type ProviderState } from "./context.js";
import { createTracker } from "./tracker.js";

export interface QueryStatus {
  /** An error for each parameter of the URL that was faulty, and so left out. */
  readonly ignored: readonly QueryError[];
}

export type QueryState<Value, Input> = [
  query: Value,
  setQuery: SetQuery<Value, Input>,
  status: QueryStatus,
];

interface HookSettings<Value, Input> extends SliceSettings<Value, Input> {
  readonly scope: ProviderState;
}

/** Keeps a slice's value in the URL. Every other hook is built on this one. */
export function useSlice<Value extends object, Input>(
  slice: Slice<Value, Input>,
  options?: QueryOptions,
): QueryState<Value, Input> {
  const scope = useContext(ScopeContext);
  const settings = {
    scope,
    store: scope.store,
    slice,
    prefix: options?.prefix ?? scope.options?.prefix ?? "",
    updateType: options?.updateType ?? scope.options?.updateType,
    debounce: options?.debounce ?? scope.options?.debounce,
  };
  const [binding] = useState(() => createBinding(settings));
  useInsertionEffect(() => binding.commit(settings));
  return useSyncExternalStore(
    scope.store.subscribe,
    () => binding.read(settings),
    () => binding.read(settings, scope.initial.search),
  );
}

/** What one use of the hook keeps from render to render. */
function createBinding<Value extends object, Input>(
  first: HookSettings<Value, Input>,
) {
  const readSlice = createSliceReader<Value, Input>();
  const trackQuery = createTracker<Value>();
  const trackStatus = createTracker<QueryStatus>();
  let committed: HookSettings<Value, Input> | undefined;
  let status: QueryStatus | undefined;
  let state: QueryState<Value, Input> | undefined;

  const setQuery: SetQuery<Value, Input> = (changes, update) =>
    changeSlice(committed ?? first, changes, update);

  return {
    commit(settings: HookSettings<Value, Input>) {
      committed = settings;
    },
    read(
      settings: HookSettings<Value, Input>,
      // During a navigation the new page reads the new URL, while the old page keeps the old one.
      search = committed?.scope === settings.scope
        ? undefined
        : settings.scope.ahead?.()?.search,
    ): QueryState<Value, Input> {
      const { value, ignored } = readSlice(
        settings,
        search?.slice(1) ?? settings.store.read(),
      );
      const query = trackQuery(value);
      const tracked = trackStatus((status = share(status, { ignored })));
      if (state?.[0] !== query || state[2] !== tracked)
        state = [query, setQuery, tracked];
      return state;
    },
  };
}
