// Finds a slice's parameters in a query string, and replaces them without touching the others.

import { isRecord } from "../../query/filter-object.js";
import { invalid } from "../../query/messages.js";
import type { Slice } from "../codec.js";
import { decode, encode, readPairs, replacePairs } from "../text.js";

export type ParamChanges<Value, Input> = Input | ((query: Value) => Input);

type ParamOwner = Pick<Slice<unknown, unknown>, "owns">;

const owner = (slice: ParamOwner, prefix: string) => (name: string) =>
  name.startsWith(prefix) && slice.owns(name.slice(prefix.length));

/** The slice's parameters, still encoded as the URL has them, with the prefix removed. */
export function ownText(
  slice: ParamOwner,
  prefix: string,
  search: string,
): string {
  return search
    .split("&")
    .filter((pair) => readPairs(pair, owner(slice, prefix))[0])
    .map((pair) => {
      // The prefix is longer in the URL if some of it is escaped.
      let end = prefix.length;
      while (end < pair.length && decode(pair.slice(0, end)) !== prefix) end++;
      return pair.slice(end);
    })
    .join("&");
}

/**
 * Checks the changes now, so that the caller gets any error. The function that it returns applies
 * them to a query string, which may have changed by the time of the write.
 */
export function toEdit<Value extends object, Input>(
  slice: Slice<Value, Input>,
  prefix: string,
  current: string,
  changes: ParamChanges<Value, Input>,
  keepsRest: boolean,
): (search: string) => string {
  const { value } = slice.read(ownText(slice, prefix, current));
  const input =
    typeof changes === "function"
      ? (changes as (query: Value) => Input)(value)
      : changes;
  if (!isRecord(input)) throw invalid("A change", "an object", input);
  const text = slice.write(
    keepsRest ? slice.merge(value, changedMembers(value, input)) : input,
  );
  return replaceOwn(slice, prefix, text, keepsRest);
}

export function replaceOwn(
  slice: ParamOwner,
  prefix: string,
  text: string,
  keepsRest: boolean,
): (search: string) => string {
  const own = text.replace(/[^&]+/g, (pair) => encode(prefix) + pair);
  return (search) => {
    if (!keepsRest) return own;
    return ownText(slice, prefix, search) === text
      ? search
      : replacePairs(search, owner(slice, prefix), own);
  };
}

/**
 * When the changes repeat the whole query, as in `{ ...query, sort }`, keeps only the members that
 * differ. Otherwise the old cursor would count as asked for, and be kept with the new sort.
 */
function changedMembers<Input>(value: object, input: Input): Input {
  if (!Object.keys(value).every((key) => key in (input as object)))
    return input;
  return Object.fromEntries(
    Object.entries(input as object).filter(
      ([key, member]) => member !== (value as Record<string, unknown>)[key],
    ),
  ) as Input;
}
