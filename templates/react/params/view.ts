// How a hook that is given params reads a query string and changes it.

import { isRecord } from "../../query/filter-object.js";
import { checkLength } from "../../query/limits.js";
import { invalid } from "../../query/messages.js";
import type { Slice } from "../../url/codec.js";
import { encodeLoose, named, own } from "../../url/params/maps.js";
import type { Encoded, Param, ParamMap } from "../../url/params/param.js";
import { mergeSearch, searchStringToObject } from "../../url/params/search.js";
import {
  encodeMember,
  membersOf,
  paramsSlice,
  readParams,
} from "../../url/params/slice.js";
import { parse } from "../../url/query-string/parse.js";
import { toResult } from "../../url/result.js";
import { ownText, toEdit } from "../../url/store/edit.js";
import type { Edit } from "../../url/store/search-store.js";
import type { QueryParamOptions } from "./options.js";

export type Values = Record<string, unknown>;

export interface View {
  /** Only for reading, with this view's `prefix`. */
  readonly slice: Slice<object, object>;
  readonly prefix: string;
  /** Reads for a render, if `slice` does not. A setter never gets these values, since it may change them. */
  readonly rendered?: Slice<object, object>;
  /** Makes what the caller sees of a value. */
  readonly present?: (value: object) => object;
  /** Checks the changes now, and gives the function that applies them to a query string. */
  readonly toEdit: (
    current: string,
    changes: object,
    keepsRest: boolean,
  ) => Edit;
}

/** For a parameter that has no param: its text as it comes. */
const LooseParam: Param<unknown> = {
  encode: (value) =>
    Array.isArray(value) && !value.length ? undefined : encodeLoose(value),
  decode: (encoded) => encoded,
};

export function codecView(slice: Slice<object, object>, prefix = ""): View {
  return {
    slice,
    prefix,
    toEdit: (...rest) => toEdit(slice, prefix, ...rest),
  };
}

export function paramsView(params: ParamMap, options: QueryParamOptions): View {
  const { prefix = "", params: known = {}, includeAllParams } = options;
  const { searchStringToObject: read, objectToSearchString: write } = options;
  const keepsDefaults = options.removeDefaultsFromUrl === false;
  const isCustom = !!(read ?? write);
  const base = paramsSlice(params);
  const marked = (search: string) => search && "?" + search;

  /** The hook's param for each key, or else a provider's, or else text. */
  const paramsFor = (keys: readonly string[]): ParamMap =>
    Object.fromEntries(
      keys.map((key) => [
        key,
        own(params, key) ?? own(known, key) ?? LooseParam,
      ]),
    );

  /** The whole query string by name, with the prefix removed. */
  function readAll(search: string): Map<string, Encoded> {
    const query = isCustom
      ? (read ?? searchStringToObject)(marked(search))
      : parse("?" + search);
    return new Map(
      Object.entries(query as Record<string, Encoded>)
        .filter(([name]) => name.startsWith(prefix))
        .map(([name, encoded]) => [name.slice(prefix.length), encoded]),
    );
  }

  function readWhole(search: string) {
    const { error } = toResult(() => checkLength(search.length));
    const all = readAll(error ? "" : search);
    const mine = isCustom
      ? readParams(params, (name) => all.get(name))
      : base.read(ownText(base, prefix, error ? "" : search));
    const keyOf = new Map(membersOf(known).map(({ name, key }) => [name, key]));
    const others = [...(includeAllParams ? all.keys() : [])]
      .filter((name) => !base.owns(name))
      .map((name) => keyOf.get(name) ?? name)
      .filter((key) => !own(params, key));
    const rest = readParams(paramsFor(others), (name) => all.get(name));
    return {
      value: { ...mine.value, ...rest.value },
      ignored: [...(error ? [error] : []), ...mine.ignored, ...rest.ignored],
    };
  }

  function toCustomEdit(changes: Values, keepsRest: boolean): Edit {
    const encoded = Object.fromEntries(
      membersOf(paramsFor(Object.keys(changes))).map(({ key, name, param }) => [
        prefix + name,
        named(name, () =>
          encodeMember(name, param, changes[key], keepsDefaults),
        ),
      ]),
    );
    const merge = (search: string, members: typeof encoded) =>
      mergeSearch(marked(search), members, write, read).replace(/#/g, "%23");
    return (search) => {
      const next = merge(keepsRest ? search : "", encoded);
      // A query string that is only spelt anew is no change, and must make no history entry.
      return keepsRest && next === merge(search, {}) ? search : next;
    };
  }

  const readsWhole = isCustom || includeAllParams;
  return {
    slice: readsWhole ? { ...base, owns: () => true, read: readWhole } : base,
    prefix: readsWhole ? "" : prefix,
    toEdit(current, changes, keepsRest) {
      if (!isRecord(changes)) throw invalid("A change", "an object", changes);
      if (isCustom) return toCustomEdit(changes, keepsRest);
      // Where defaults are written, the members that the call does not name must stay as they are.
      const written = {
        ...(keepsDefaults ? {} : params),
        ...paramsFor(Object.keys(changes)),
      };
      const slice = paramsSlice(written, keepsDefaults);
      return toEdit(slice, prefix, current, changes, keepsRest);
    },
  };
}
