"use client";

import {
  createElement,
  useContext,
  useMemo,
  useState,
  type ReactElement,
  type ReactNode,
} from "react";
import type { ParamMap } from "../url/params/param.js";
import { ScopeContext, type Adapter, type UrlSource } from "./context.js";
import {
  createComponentHost,
  placeOf,
  type QueryParamAdapter,
  type QueryParamAdapterComponent,
} from "./hosts/component.js";
import { useRouterSource } from "./hosts/use-router-source.js";
import { InheritedOptions, useStableOptions } from "./params/inherited.js";
import { mergeOptions, type QueryParamOptions } from "./params/options.js";

export interface QueryParamProviderProps {
  /** Read on the first render only. Default: that of the provider above, or the History API. */
  readonly adapter?: Adapter | QueryParamAdapterComponent | undefined;
  /** Defaults for every hook beneath. */
  readonly options?: QueryParamOptions | undefined;
  /** Params that `useQueryParam` and `useQueryParams` can then be given by name. */
  readonly params?: ParamMap | undefined;
  readonly children?: ReactNode;
}

/**
 * Gives the hooks beneath it an adapter, default options and params. A prop that is left out is
 * inherited from the provider above.
 *
 * ```tsx
 * <QueryParamProvider adapter={memoryAdapter("/?limit=5")}>…</QueryParamProvider>
 * // Beneath it, useBookQuery()[0].limit is 5.
 * ```
 */
export function QueryParamProvider(
  props: QueryParamProviderProps,
): ReactElement {
  const [adapter] = useState(() => props.adapter);
  if (typeof adapter !== "function")
    return createElement(HookScope, { ...props, adapter });
  return createElement(adapter, {
    children: (router) => createElement(ComponentScope, { ...props, router }),
  });
}

function HookScope(
  props: QueryParamProviderProps & { adapter: Adapter | undefined },
) {
  const { useSource } = props.adapter ?? { useSource: useOuterSource };
  return useScope(useSource(), props);
}

function ComponentScope(
  props: QueryParamProviderProps & { router: QueryParamAdapter },
) {
  const rendered = { adapter: props.router, location: placeOf(props.router) };
  return useScope(useRouterSource(rendered, createComponentHost), props);
}

function useScope(
  source: UrlSource,
  { options, params, children }: QueryParamProviderProps,
): ReactElement {
  const outer = useContext(InheritedOptions);
  const all = useStableOptions(
    mergeOptions(mergeOptions(outer, options), { params }),
  );
  const { prefix, updateType, debounce } = all;
  const scope = useMemo(
    () => ({ ...source, options: { prefix, updateType, debounce } }),
    [source, prefix, updateType, debounce],
  );
  return createElement(
    ScopeContext.Provider,
    { value: scope },
    createElement(InheritedOptions.Provider, { value: all }, children),
  );
}

function useOuterSource() {
  return useContext(ScopeContext);
}
