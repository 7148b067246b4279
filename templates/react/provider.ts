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
import { InheritedParams } from "./params/inherited.js";
import { ScopeContext, type Adapter } from "./context.js";
import type { QueryOptions } from "../url/store/slice-state.js";

export interface QueryParamProviderProps {
  /** Read on the first render only. Default: that of the provider above, or the History API. */
  readonly adapter?: Adapter | undefined;
  /** Defaults for every hook beneath. */
  readonly options?: QueryOptions | undefined;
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
export function QueryParamProvider({
  adapter,
  options,
  params,
  children,
}: QueryParamProviderProps): ReactElement {
  const outer = useContext(ScopeContext);
  const [{ useSource }] = useState(adapter ?? { useSource: useOuterSource });
  const source = useSource();
  const {
    prefix = outer.options?.prefix,
    updateType = outer.options?.updateType,
    debounce = outer.options?.debounce,
  } = options ?? {};
  const scope = useMemo(
    () => ({ ...source, options: { prefix, updateType, debounce } }),
    [source, prefix, updateType, debounce],
  );
  const outerParams = useContext(InheritedParams);
  const allParams = useMemo(
    () => ({ ...outerParams, ...params }),
    [outerParams, params],
  );
  return createElement(
    ScopeContext.Provider,
    { value: scope },
    createElement(InheritedParams.Provider, { value: allParams }, children),
  );
}

function useOuterSource() {
  return useContext(ScopeContext);
}
