"use client";

// `useQueryParams` for class components, which cannot call a hook.

import {
  createElement,
  type ComponentType,
  type FunctionComponent,
  type ReactNode,
} from "react";
import type { ParamConfig, InputOf, ConfigValue } from "./config.js";
import type { QueryParamOptions, SetParams } from "./options.js";
import { useQueryParams } from "./use-query-params.js";

/** What `withQueryParams` and `<QueryParams>` hand over. */
export interface QueryProps<Given extends ParamConfig> {
  readonly query: ConfigValue<Given>;
  readonly setQuery: SetParams<ConfigValue<Given>, InputOf<Given>>;
}

export interface QueryParamsProps<Given extends ParamConfig> {
  readonly config: Given;
  readonly options?: QueryParamOptions | undefined;
  readonly children: (props: QueryProps<Given>) => ReactNode;
}

/**
 * Calls its child, a function, with `{ query, setQuery }`.
 *
 * ```tsx
 * <QueryParams config={book}>{({ query }) => query.limit}</QueryParams> // 5 at ?limit=5
 * ```
 */
export function QueryParams<Given extends ParamConfig>(
  props: QueryParamsProps<Given>,
): ReactNode {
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
  options?: QueryParamOptions,
): FunctionComponent<Omit<Props, keyof QueryProps<Given>>> {
  const mapToProps = (query: unknown, setQuery: unknown) =>
    ({ query, setQuery }) as QueryProps<Given>;
  return withQueryParamsMapped(config, mapToProps, Component, options);
}

/**
 * Gives a component the props that `mapToProps` makes of the query.
 *
 * ```ts
 * const Pager = withQueryParamsMapped({ page: NumberParam }, ({ page }) => ({ page }), PageLinks);
 * // At ?page=2, props.page is 2
 * ```
 */
export function withQueryParamsMapped<
  Given extends ParamConfig,
  Mapped extends object,
  Props extends Mapped,
>(
  config: Given,
  mapToProps: (
    query: ConfigValue<Given>,
    setQuery: QueryProps<Given>["setQuery"],
    props: Omit<Props, keyof Mapped>,
  ) => Mapped,
  Component: ComponentType<Props>,
  options?: QueryParamOptions,
): FunctionComponent<Omit<Props, keyof Mapped>> {
  function WithQueryParams(props: Omit<Props, keyof Mapped>) {
    const [query, setQuery] = useQueryParams(config, options);
    const mapped = mapToProps(query, setQuery, props);
    return createElement(Component, { ...props, ...mapped } as Props);
  }
  WithQueryParams.displayName = `withQueryParams(${Component.displayName ?? Component.name})`;
  return WithQueryParams;
}
