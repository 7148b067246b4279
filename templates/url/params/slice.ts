import { NonallowedFieldError, type QueryError } from "../../query/errors.js";
import { checkLength } from "../../query/limits.js";
import { oneOf, show } from "../../query/messages.js";
import type { Slice } from "../codec.js";
import { writeEncoded } from "./location.js";
import { named, own } from "./maps.js";
import type {
  Encoded,
  Param,
  ParamInputs,
  ParamMap,
  ParamValues,
} from "./param.js";
import { toResult } from "../result.js";
import { encode, readPairs, type Pair } from "../text.js";

/** A map of params as a slice of a query string, which is how the hooks take one. */
export function paramsSlice<Params extends ParamMap>(
  params: Params,
): Slice<ParamValues<Params>, ParamInputs<Params>> {
  const members = Object.entries(params).map(([key, param]) => ({
    key,
    name: param.urlName ?? key,
    param: param as Param<unknown>,
  }));
  const names = new Set(members.flatMap(({ name }) => [name, name + "[]"]));
  const owns = (name: string) => names.has(name);

  return {
    owns,
    read(search) {
      const { error } = toResult(() => checkLength(search.length));
      const ignored: QueryError[] = error ? [error] : [];
      const pairs = error ? [] : readPairs(search, owns);
      const entries = members.map(({ key, name, param }) => {
        const read = (encoded: Encoded) =>
          toResult(() => named(name, () => param.decode(encoded, name)));
        const { error, value } = read(encodedOf(pairs, name));
        if (!error) return [key, value];
        ignored.push(error);
        return [key, read(undefined).value ?? undefined];
      });
      return {
        value: Object.fromEntries(entries) as ParamValues<Params>,
        ignored,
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
          named(name, () => writeMember(name, param, own(values, key))),
        )
        .filter(Boolean)
        .join("&");
      checkLength(search.length);
      return search;
    },
    merge: (values, changes) => ({ ...values, ...changes }),
  };
}

function encodedOf(pairs: readonly Pair[], name: string): Encoded {
  const values = pairs
    .filter(([key, value]) => key === name || (key === name + "[]" && value))
    .map(([, value]) => value);
  if (values.length) return values.length > 1 ? values : values[0];
  return pairs.some(([key]) => key === name + "[]") ? [] : undefined;
}

function writeMember(
  name: string,
  param: Param<unknown>,
  value: unknown,
): string {
  if (value === undefined) return "";
  const fallback = toResult(() => named(name, () => param.decode(undefined)));
  const hasDefault = fallback.value !== undefined && fallback.value !== null;
  const spell = (member: unknown) => {
    const encoded = param.encode(member, name);
    // Null clears a parameter, except where a default would then be read in its place.
    if (encoded === null && hasDefault && param.decode(null) === null)
      return encode(name);
    return Array.isArray(encoded) && !encoded.length
      ? encode(name) + "[]"
      : writeEncoded(name, encoded);
  };
  const text = spell(value);
  return hasDefault && text === spell(fallback.value) ? "" : text;
}
