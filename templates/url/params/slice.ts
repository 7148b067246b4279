import { NonallowedFieldError, type QueryError } from "../../query/errors.js";
import { checkLength } from "../../query/limits.js";
import { oneOf, show } from "../../query/messages.js";
import type { Slice } from "../codec.js";
import { toResult } from "../result.js";
import { encode, readPairs, type Pair } from "../text.js";
import { writeEncoded } from "./location.js";
import { named, own, readParam } from "./maps.js";
import {
  decodeWith,
  encodeWith,
  type Encoded,
  type Param,
  type ParamInputs,
  type ParamMap,
  type ParamValues,
} from "./param.js";

type Values = Record<string, unknown>;

/** A map of params as a slice of a query string, which is how the hooks take one. */
export function paramsSlice<Params extends ParamMap>(
  params: Params,
  keepsDefaults = false,
): Slice<ParamValues<Params>, ParamInputs<Params>> {
  const members = membersOf(params);
  const names = new Set(members.flatMap(({ name }) => [name, name + "[]"]));
  const owns = (name: string) => names.has(name);

  return {
    owns,
    read(search) {
      const { error } = toResult(() => checkLength(search.length));
      const pairs = error ? [] : readPairs(search, owns);
      const read = readParams(params, (name) => encodedOf(pairs, name));
      return {
        value: read.value as ParamValues<Params>,
        ignored: error ? [error, ...read.ignored] : read.ignored,
      };
    },
    write(values) {
      const stray = Object.keys(values).find((key) => !own(params, key));
      if (stray !== undefined) {
        throw new NonallowedFieldError(
          `${show(stray)} has no param. Use ${oneOf(Object.keys(params))}.`,
          stray,
        );
      }
      const search = members
        .map(({ key, name, param }) =>
          named(name, () =>
            writeMember(name, param, own(values, key), keepsDefaults),
          ),
        )
        .filter(Boolean)
        .join("&");
      checkLength(search.length);
      return search;
    },
    merge: (values, changes) => ({ ...values, ...changes }),
  };
}

export function membersOf(params: ParamMap) {
  return Object.entries(params).map(([key, param]) => ({
    key,
    name: param.urlName ?? key,
    param: param as Param<unknown>,
  }));
}

/** Reads each param. A faulty one is reported, and read as absent. */
export function readParams(
  params: ParamMap,
  encodedBy: (name: string) => Encoded,
): { value: Values; ignored: QueryError[] } {
  const ignored: QueryError[] = [];
  const entries = membersOf(params).map(({ key, name, param }) => {
    const read = (encoded: Encoded) =>
      toResult(() => readParam(param, encoded, name));
    const { error, value } = read(encodedBy(name));
    if (!error) return [key, value];
    ignored.push(error);
    return [key, read(undefined).value ?? undefined];
  });
  return { value: Object.fromEntries(entries) as Values, ignored };
}

function encodedOf(pairs: readonly Pair[], name: string): Encoded {
  const values = pairs
    .filter(([key, value]) => key === name || (key === name + "[]" && value))
    .map(([, value]) => value);
  if (values.length) return values.length > 1 ? values : values[0];
  return pairs.some(([key]) => key === name + "[]") ? [] : undefined;
}

/** `undefined` for a value that is spelt as the default is, unless `keepsDefault`. */
export function encodeMember(
  name: string,
  param: Param<unknown>,
  value: unknown,
  keepsDefault: boolean,
): Encoded {
  if (value === undefined) return undefined;
  const encoded = encodeWith(param, value, name);
  const fallback = keepsDefault ? null : defaultOf(param, name);
  const isDefault =
    fallback !== null &&
    JSON.stringify(encoded) ===
      JSON.stringify(encodeWith(param, fallback, name));
  return isDefault ? undefined : encoded;
}

/** What an absent parameter reads as. Null if that is no value. */
function defaultOf(param: Param<unknown>, name: string): unknown {
  return toResult(() => readParam(param, undefined, name)).value ?? null;
}

function writeMember(
  name: string,
  param: Param<unknown>,
  value: unknown,
  keepsDefault: boolean,
): string {
  const encoded = encodeMember(name, param, value, keepsDefault);
  if (Array.isArray(encoded) && !encoded.length) return encode(name) + "[]";
  // Null clears a parameter, except where `decode` keeps it apart from its own default.
  const keepsNull =
    encoded === null &&
    defaultOf({ ...param, default: undefined }, name) !== null &&
    decodeWith(param, null, name) === null;
  return keepsNull ? encode(name) : writeEncoded(name, encoded);
}
