"use client";

import {
  useContext,
  useInsertionEffect,
  useMemo,
  useRef,
  useCallback,
} from "react";
import { ownText } from "../../url/store/edit.js";
import type { UpdateOptions } from "../../url/store/slice-state.js";
import { ScopeContext } from "../context.js";
import { useSlice, type QueryStatus } from "../use-slice.js";
import { resolveUpdate, type SetParams } from "./options.js";
import type { View } from "./view.js";

export type ParamsState<Value, Input> = [
  query: Value,
  setQuery: SetParams<Value, Input>,
  status: QueryStatus,
];

/** `useSlice`, with a setter that may also reach parameters outside the slice. */
export function useView(
  view: View,
  options: UpdateOptions,
): ParamsState<object, object> {
  const { store } = useContext(ScopeContext);
  const [value, , status] = useSlice(view.rendered ?? view.slice, {
    prefix: view.prefix,
  });
  const committed = useRef({ store, view, options });
  useInsertionEffect(() => {
    committed.current = { store, view, options };
  });

  const setQuery: SetParams<object, object> = useCallback((changes, update) => {
    const { store, view, options } = committed.current;
    const { pushes, keepsRest, debounce } = resolveUpdate(options, update);
    function inputAt(search: string): object {
      if (typeof changes !== "function") return changes;
      const now = view.slice.read(
        ownText(view.slice, view.prefix, search),
      ).value;
      return (changes as (query: object) => object)(view.present?.(now) ?? now);
    }
    store.edit(
      (current) => view.toEdit(current, inputAt(current), keepsRest),
      pushes,
      debounce,
    );
  }, []);

  const { present } = view;
  const query = useMemo(() => present?.(value) ?? value, [present, value]);
  return useMemo(() => [query, setQuery, status], [query, setQuery, status]);
}
