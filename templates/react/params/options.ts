// The options of the hooks that take params, and of their setters.

import { invalid, oneOf } from "../../query/messages.js";
import { checkOptions } from "../../url/known-options.js";
import type { ParamMap } from "../../url/params/param.js";
import type { SearchReader, SearchWriter } from "../../url/params/search.js";
import type { ParamChanges } from "../../url/store/edit.js";
import {
  UPDATE_TYPES,
  type QueryOptions,
  type UpdateOptions,
  type UpdateType,
} from "../../url/store/slice-state.js";

export interface QueryParamOptions extends QueryOptions {
  /** Params that a hook can then be given by name. */
  readonly params?: ParamMap | undefined;
  /** Adds all of those to the hook's own. Default: only if the hook is given none. */
  readonly includeKnownParams?: boolean | undefined;
  /** Adds every other parameter of the URL: with its known param, or else as text. */
  readonly includeAllParams?: boolean | undefined;
  /** False writes a value even if it is the default. */
  readonly removeDefaultsFromUrl?: boolean | undefined;
  /** Reads the whole query string in place of our parser. */
  readonly searchStringToObject?: SearchReader | undefined;
  /** Writes the whole query string in place of our writer. */
  readonly objectToSearchString?: SearchWriter | undefined;
  /** No effect: the changes of one tick always make one write. */
  readonly enableBatching?: boolean | undefined;
  /** No effect: a change that leaves the URL as it is never makes a history entry. */
  readonly skipUpdateWhenNoChange?: boolean | undefined;
}

/** `true` and `{ replace: true }` change the current history entry, and `false` adds one. */
export type Update =
  | UpdateType
  | boolean
  | (UpdateOptions & { readonly replace?: boolean | undefined });

/**
 * Changes the query. Throws a `QueryError`, and changes nothing, on a value that is not allowed.
 *
 * ```ts
 * setQuery({ page: 2 }, "replaceIn"); // ?page=2, in the same history entry
 * ```
 */
export type SetParams<Value, Input> = (
  changes: ParamChanges<Value, Input>,
  update?: Update,
) => void;

const OPTION_NAMES: readonly (keyof QueryParamOptions)[] = [
  "updateType",
  "debounce",
  "prefix",
  "params",
  "includeKnownParams",
  "includeAllParams",
  "removeDefaultsFromUrl",
  "searchStringToObject",
  "objectToSearchString",
  "enableBatching",
  "skipUpdateWhenNoChange",
];

/** The inner options win, and their params are added to the outer ones. */
export function mergeOptions(
  outer: QueryParamOptions,
  inner: QueryParamOptions | undefined,
): QueryParamOptions {
  checkOptions(inner, OPTION_NAMES);
  if (!inner) return outer;
  const given = Object.entries(inner).filter(([, one]) => one !== undefined);
  return {
    ...outer,
    ...Object.fromEntries(given),
    params: inner.params ? { ...outer.params, ...inner.params } : outer.params,
  };
}

/** What one call of a setter asks for, given the hook's options. */
export function resolveUpdate(
  options: UpdateOptions,
  update: Update | undefined,
) {
  const given: Exclude<Update, string | boolean> =
    typeof update === "string"
      ? { updateType: update }
      : typeof update === "boolean"
        ? { replace: update }
        : (update ?? {});
  checkOptions(given, ["updateType", "debounce", "replace"]);
  const type = given.updateType ?? options.updateType ?? "pushIn";
  if (!UPDATE_TYPES.includes(type))
    throw invalid("updateType", oneOf(UPDATE_TYPES), type);
  return {
    pushes: !(given.replace ?? type.startsWith("replace")),
    keepsRest: type.endsWith("In"),
    debounce: given.debounce ?? options.debounce ?? 0,
  };
}
