// Query strings as `URLSearchParams` reads and writes them, which has no null.

import { escapeText } from "../query-string/encoders.js";
import { parse } from "../query-string/parse.js";
import { stringify } from "../query-string/stringify.js";
import { decode } from "../text.js";
import type { EncodedQuery } from "./maps.js";

/** Reads a query string, which has its `?` unless it is empty. */
export type SearchReader = (search: string) => object;

/** Writes a query string, without `?`. */
export type SearchWriter = (query: EncodedQuery) => string;

/**
 * Reads a query string. A name with no value has empty text.
 *
 * ```ts
 * searchStringToObject("?tag=a&tag=b&used"); // { tag: ["a", "b"], used: "" }
 * ```
 */
export function searchStringToObject(search: string): EncodedQuery {
  const query = parse(search.replace(/^\??/, "?"), {
    decodePair: (name, value) => [decode(name), decode(value ?? "")],
  });
  return { ...query } as EncodedQuery;
}

/**
 * Writes a query string, without `?`. Null writes nothing, but in a list it is empty text.
 *
 * ```ts
 * objectToSearchString({ tag: ["a", "b c"], used: null }); // "tag=a&tag=b+c"
 * ```
 */
export function objectToSearchString(query: EncodedQuery): string {
  const given = Object.entries(query).filter(([, value]) => value !== null);
  return stringify(Object.fromEntries(given), {
    replacer: (_, value) => value ?? "",
    encoder: (text) =>
      escapeText(text)
        .replace(/%20/g, "+")
        .replace(/%2A/g, "*")
        .replace(/~/g, "%7E"),
  });
}

/**
 * Decodes the punctuation of JSON in a query string, to make it readable.
 *
 * ```ts
 * transformSearchStringJsonSafe("a=%5B1%2C2%5D"); // "a=[1,2]"
 * ```
 */
export function transformSearchStringJsonSafe(search: string): string {
  return search.replace(/%(?:[57][BD]|2[2C]|3A)/g, decode);
}

/** Sets members in a query string through the caller's own functions. `undefined` removes one. */
export function mergeSearch(
  search: string,
  changes: EncodedQuery,
  write: SearchWriter = objectToSearchString,
  read: SearchReader = searchStringToObject,
): string {
  const members = Object.entries({ ...read(search), ...changes });
  return write(
    Object.fromEntries(members.filter(([, value]) => value !== undefined)),
  );
}
