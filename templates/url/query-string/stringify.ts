import { StringifyError } from "../../query/errors.js";
import { isRecord } from "../../query/filter-object.js";
import { show } from "../../query/messages.js";
import type { QueryStringOptions } from "./option-types.js";
import { quickEncode } from "./quick-text.js";
import { stringifyWith, toText } from "./write.js";

type Members = Readonly<Record<string, unknown>>;

/**
 * Writes a query string, without `?`. Null is a bare name; `undefined` and an empty list write
 * nothing. Throws a `QueryError` on a value that the options cannot spell.
 *
 * ```ts
 * stringify({ tag: ["a", "b"], q: "dune messiah" }); // "tag=a&tag=b&q=dune+messiah"
 * ```
 */
export function stringify(
  query: object | null | undefined,
  options?: QueryStringOptions,
): string {
  const members = checkQuery(query);
  return options ? stringifyWith(members, options) : stringifyFlat(members);
}

export function checkQuery(query: object | null | undefined): Members {
  if (query === undefined || query === null) return {};
  if (Object.getPrototypeOf(query) !== Object.prototype && !isRecord(query))
    throw new StringifyError(`Expected a plain object, not ${show(query)}.`);
  return query as Members;
}

function stringifyFlat(query: Members): string {
  let search = "";
  // Quicker than `Object.keys`: engines read a member of this loop without looking it up.
  for (const key in query) {
    if (!Object.prototype.hasOwnProperty.call(query, key)) continue;
    const value = query[key];
    if (Array.isArray(value)) {
      const name = quickEncode(key);
      for (const item of value) search = addPair(search, key, name, item);
    } else {
      search = addPair(search, key, quickEncode(key), value);
    }
  }
  return search;
}

function addPair(search: string, key: string, name: string, value: unknown) {
  if (value === undefined) return search;
  const start = search ? search + "&" + name : name;
  if (typeof value === "string") return start + "=" + quickEncode(value);
  if (typeof value === "boolean") return start + (value ? "=true" : "=false");
  if (Number.isSafeInteger(value)) return start + "=" + (value as number);
  return value === null ? start : start + "=" + quickEncode(toText(value, key));
}
