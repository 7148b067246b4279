"use client";

import {
  useContext,
  useInsertionEffect,
  useState,
  useSyncExternalStore,
} from "react";
import type { QueryError } from "../query/errors.js";
import { invalid, oneOf } from "../query/messages.js";
import type { Slice } from "../url/codec.js";
import { ownText, toEdit, type ParamChanges } from "./edit.js";
import {
  ScopeContext,
  type QueryOptions,
  type ProviderState,
  type UpdateOptions,
  type UpdateType,
} from "./context.js";
import { share } from "./share.js";
import { createTracker } from "./tracker.js";

/**
 * Changes the query. Throws a `QueryError`, and changes nothing, on a value that is not allowed.
 *
 * ```ts
 * setQuery({ sort: ["/price"] }); // ?sort=/price, in a new history entry
 * setQuery((now) => ({ limit: now.limit + 10 }), "replaceIn"); // ?sort=/price&limit=30
 * ```
 */
export type SetQuery<Value, Input> = (
  changes: ParamChanges<Value, Input>,
  update?: UpdateType | UpdateOptions,
) => void;

export interface QueryStatus {
  /** An error for each parameter of the URL that was faulty, and so left out. */
  readonly ignored: readonly QueryError[];
}

export type QueryState<Value, Input> = [
  query: Value,
  setQuery: SetQuery<Value, Input>,
  status: QueryStatus,
];

interface SliceSettings<Value, Input> extends QueryOptions {
  readonly scope: ProviderState;
  readonly slice: Slice<Value, Input>;
  readonly prefix: string;
}

const UPDATE_TYPES = ["pushIn", "push", "replaceIn", "replace"];

/** Keeps a slice's value in the URL. Every other hook is built on this one. */
export function useSlice<Value extends object, Input>(
  slice: Slice<Value, Input>,
  options?: QueryOptions,
): QueryState<Value, Input> {
  const scope = useContext(ScopeContext);
  const settings = {
    scope,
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
  first: SliceSettings<Value, Input>,
) {
  const trackQuery = createTracker<Value>();
  const trackStatus = createTracker<QueryStatus>();
  let committed: SliceSettings<Value, Input> | undefined;
  let lastSlice: Slice<Value, Input> | undefined;
  let lastText: string | undefined;
  let value: Value;
  let status: QueryStatus;
  let state: QueryState<Value, Input> | undefined;

  const setQuery: SetQuery<Value, Input> = (changes, update) => {
    const settings = committed ?? first;
    const { scope, slice, prefix } = settings;
    const {
      updateType = settings.updateType ?? "pushIn",
      debounce = settings.debounce ?? 0,
    }: UpdateOptions =
      typeof update === "string" ? { updateType: update } : (update ?? {});
    if (!UPDATE_TYPES.includes(updateType))
      throw invalid("updateType", oneOf(UPDATE_TYPES), updateType);
    scope.store.edit(
      (current) =>
        toEdit(slice, prefix, current, changes, updateType.endsWith("In")),
      updateType.startsWith("push"),
      debounce,
    );
  };

  return {
    commit(settings: SliceSettings<Value, Input>) {
      committed = settings;
    },
    read(
      { scope, slice, prefix }: SliceSettings<Value, Input>,
      // During a navigation the new page reads the new URL, while the old page keeps the old one.
      search = committed?.scope === scope ? undefined : scope.ahead?.()?.search,
    ): QueryState<Value, Input> {
      const text = ownText(
        slice,
        prefix,
        search?.slice(1) ?? scope.store.read(),
      );
      if (text !== lastText || slice !== lastSlice) {
        const reading = slice.read(text);
        value = share(value, reading.value);
        status = share(status, { ignored: reading.ignored });
        lastText = text;
        lastSlice = slice;
      }
      const query = trackQuery(value);
      const tracked = trackStatus(status);
      if (state?.[0] !== query || state[2] !== tracked)
        state = [query, setQuery, tracked];
      return state;
    },
  };
}
