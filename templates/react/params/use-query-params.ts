"use client";

import { useCallback, useContext, useMemo, useState } from "react";
import { checkOptions } from "../../url/known-options.js";
import { StringParam } from "../../url/params/built-in.js";
import { own } from "../../url/params/maps.js";
import type {
  Param,
  ParamInputs,
  ParamMap,
  ParamValues,
} from "../../url/params/param.js";
import type { QueryOptions } from "../../url/store/slice-state.js";
import {
  toSlice,
  type ConfigValue,
  type Inheriting,
  type InheritingMap,
  type InputOf,
  type ParamConfig,
} from "./config.js";
import { InheritedOptions, useStableOptions } from "./inherited.js";
import { listsView, type ListChanges, type Lists } from "./lists.js";
import {
  mergeOptions,
  type QueryParamOptions,
  type SetParams,
} from "./options.js";
import { createRemembering } from "./remember.js";
import { useView, type ParamsState } from "./use-view.js";
import { codecView, paramsView, type Values } from "./view.js";

type Config = ParamConfig | InheritingMap | readonly string[] | undefined;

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
  options?: QueryParamOptions,
): ParamsState<ConfigValue<Given>, InputOf<Given>>;
/** `"inherit"` takes a param from the providers above. `All` types what they add. */
export function useQueryParams<
  Given extends InheritingMap,
  All extends ParamMap = Inheriting<Given>,
>(
  config: Given,
  options?: QueryParamOptions,
): ParamsState<ParamValues<All>, ParamInputs<All>>;
/**
 * Takes these params, or with no list all of them, from the providers above. If they have none
 * either, it gives every parameter as a list of texts.
 */
export function useQueryParams<Name extends string = string>(
  names?: readonly Name[],
  options?: QueryParamOptions,
): ParamsState<Record<Name, unknown>, Partial<Record<Name, unknown>>>;
/** The same, typed by the providers' params. */
export function useQueryParams<Params extends ParamMap>(
  names?: readonly string[],
  options?: QueryParamOptions,
): ParamsState<ParamValues<Params>, ParamInputs<Params>>;
/** The lists of texts, typed by their names. */
export function useQueryParams<Shape extends object>(): ParamsState<
  Lists<Shape>,
  ListChanges<Shape>
>;
export function useQueryParams(
  config?: Config,
  given?: QueryParamOptions,
): unknown {
  const inherited = useContext(InheritedOptions);
  const [remembering] = useState(createRemembering);
  const options = useStableOptions(mergeOptions(inherited, given));
  const view = useMemo(() => {
    if (config && "~slice" in config)
      return codecView(toSlice(config as ParamConfig), options.prefix);
    const params = chooseParams(
      // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- without `strict`, the test above does not narrow it
      config as Parameters<typeof chooseParams>[0],
      options,
    );
    const { includeAllParams, searchStringToObject, objectToSearchString } =
      options;
    const isBare =
      !config &&
      !Object.keys(params).length &&
      !includeAllParams &&
      !searchStringToObject &&
      !objectToSearchString;
    if (isBare) return listsView(options);
    const rendered = paramsView(remembering(params), options).slice;
    return { ...paramsView(params, options), rendered };
  }, [config, options, remembering]);
  return useView(view, options);
}

function chooseParams(
  config: InheritingMap | readonly string[] | undefined,
  { params: known = {}, includeKnownParams = !config }: QueryParamOptions,
): ParamMap {
  const entries = isNames(config)
    ? config.map((name) => [name, "inherit"] as const)
    : Object.entries(config ?? {});
  const chosen = entries.map(([key, param]) => [
    key,
    typeof param === "string" ? (own(known, key) ?? StringParam) : param,
  ]);
  return {
    ...(includeKnownParams ? known : {}),
    ...(Object.fromEntries(chosen) as ParamMap),
  };
}

const isNames = (config: unknown): config is readonly string[] =>
  Array.isArray(config);

/**
 * Every parameter as a list of texts, empty if it is absent. As with `useState`, the setter's
 * object is the whole new state: what it lacks is removed.
 *
 * ```ts
 * const [lists, setLists] = useQueryLists<{ tag: string }>();
 * setLists((now) => ({ ...now, tag: [...now.tag, "sf"] })); // ?tag=sf
 * ```
 */
export function useQueryLists<Shape extends object = Record<string, string>>(
  given?: QueryOptions,
): ParamsState<Lists<Shape>, ListChanges<Shape>> {
  const inherited = useContext(InheritedOptions);
  checkOptions(given, ["updateType", "debounce", "prefix"]);
  const options = mergeOptions({ ...inherited, updateType: "push" }, given);
  const { prefix } = options;
  const view = useMemo(() => listsView({ prefix }), [prefix]);
  return useView(view, options) as ParamsState<
    Lists<Shape>,
    ListChanges<Shape>
  >;
}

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
  options?: QueryParamOptions,
): ParamsState<Value, Input | undefined> {
  const config = useMemo(
    () => (param ? { [name]: param } : [name]),
    [name, param],
  );
  const [query, setQuery, status] = useQueryParams(config as string[], options);
  const setValue: SetParams<Value, Input | undefined> = useCallback(
    (change, update) =>
      setQuery(
        (values: Values) => ({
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
