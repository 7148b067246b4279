"use client";

import { useCallback, useContext, useMemo } from "react";
import { StringParam } from "../../url/params/built-in.js";
import { own } from "../../url/params/maps.js";
import type { Param } from "../../url/params/param.js";
import {
  toSlice,
  type ParamConfig,
  type InputOf,
  type ConfigValue,
} from "./config.js";
import { InheritedParams } from "./inherited.js";
import type { QueryOptions, SetQuery } from "../../url/store/slice-state.js";
import { useSlice, type QueryState } from "../use-slice.js";

type ValuesByName = Record<string, unknown>;

/**
 * Keeps a codec's value, or those of a map of params, in the URL.
 *
 * ```ts
 * const [query, setQuery] = useQueryParams({ page: withDefault(NumberParam, 1) });
 * setQuery({ page: query.page + 1 }); // ?page=2
 * ```
 */
export function useQueryParams<Given extends ParamConfig>(
  config: Given,
  options?: QueryOptions,
): QueryState<ConfigValue<Given>, InputOf<Given>>;
/** Takes these params, or with no list all of them, from the providers above. */
export function useQueryParams<Name extends string = string>(
  names?: readonly Name[],
  options?: QueryOptions,
): QueryState<Record<Name, unknown>, Partial<Record<Name, unknown>>>;
export function useQueryParams(
  config?: ParamConfig | readonly string[],
  options?: QueryOptions,
): unknown {
  const inherited = useContext(InheritedParams);
  const slice = useMemo(() => {
    if (!isNames(config)) return toSlice(config ?? inherited);
    return toSlice(
      Object.fromEntries(
        config.map((name) => [name, own(inherited, name) ?? StringParam]),
      ),
    );
  }, [config, inherited]);
  return useSlice(slice, options);
}

const isNames = (config: unknown): config is readonly string[] =>
  Array.isArray(config);

/**
 * Keeps one value in the URL. With no `param`, it takes a provider's of that name, or else
 * reads text.
 *
 * ```ts
 * const [page, setPage] = useQueryParam("page", NumberParam);
 * setPage(2); // ?page=2
 * ```
 */
export function useQueryParam<Input = string | null | undefined, Value = Input>(
  name: string,
  param?: Param<Input, Value>,
  options?: QueryOptions,
): QueryState<Value, Input | undefined> {
  const config = useMemo(
    () => (param ? { [name]: param } : [name]),
    [name, param],
  );
  const [query, setQuery, status] = useQueryParams(config as string[], options);
  const setValue: SetQuery<Value, Input | undefined> = useCallback(
    (change, update) =>
      setQuery(
        (values: ValuesByName) => ({
          [name]:
            typeof change === "function"
              ? (change as (value: unknown) => Input)(values[name])
              : change,
        }),
        update,
      ),
    [name, setQuery],
  );
  return [query[name] as Value, setValue, status];
}
