"use client";

// `useQueryParams` for class components, which cannot call a hook.

import {
  createElement,
  type ComponentType,
  type FunctionComponent,
  type ReactNode,
} from "react";
import type { ParamConfig, InputOf, ConfigValue } from "./config.js";
import type { QueryOptions, SetQuery } from "../../url/store/slice-state.js";
import { useQueryParams } from "./use-query-params.js";

/** What `withQueryParams` and `<QueryParams>` hand over. */
export interface QueryProps<Given extends ParamConfig> {
  readonly query: ConfigValue<Given>;
  readonly setQuery: SetQuery<ConfigValue<Given>, InputOf<Given>>;
}

/**
 * Calls its child, a function, with `{ query, setQuery }`.
 *
 * ```tsx
 * <QueryParams config={book}>{({ query }) => query.limit}</QueryParams> // 5 at ?limit=5
 * ```
 */
export function QueryParams<Given extends ParamConfig>(props: {
  readonly config: Given;
  readonly options?: QueryOptions | undefined;
  readonly children: (props: QueryProps<Given>) => ReactNode;
}): ReactNode {
  const [query, setQuery] = useQueryParams(props.config, props.options);
  return props.children({ query, setQuery });
}

/**
 * Gives a component the props `query` and `setQuery`.
 *
 * ```ts
 * const Books = withQueryParams(book, BookList); // At ?limit=5, props.query.limit is 5
 * ```
 */
export function withQueryParams<
  Given extends ParamConfig,
  Props extends QueryProps<Given>,
>(
  config: Given,
  Component: ComponentType<Props>,
  options?: QueryOptions,
): FunctionComponent<Omit<Props, keyof QueryProps<Given>>> {
  function WithQueryParams(props: object) {
    const [query, setQuery] = useQueryParams(config, options);
    return createElement(Component, { ...props, query, setQuery } as Props);
  }
  WithQueryParams.displayName = `withQueryParams(${Component.displayName ?? Component.name})`;
  return WithQueryParams;
}
