// Functions that read a URL's parameters, change them and write them all again.

import { escapeText } from "./encoders.js";
import type { QueryStringOptions } from "./option-types.js";
import { parse, type ParsedValue } from "./parse.js";
import { checkQuery, stringify } from "./stringify.js";
import { splitAddress } from "./urls.js";

export interface UrlObject {
  readonly url: string;
  /** Replaces the URL's parameters of the same names. `undefined` removes one. */
  readonly query?: object | undefined;
  /** Replaces the URL's hash. It has no `#`, and empty text removes the hash. */
  readonly fragmentIdentifier?: string | undefined;
  /** The same, but as `parseUrl` gives it. */
  readonly hash?: string | undefined;
}

/** Names, or a function that is given each name and its parsed value. */
export type ParamFilter =
  | readonly string[]
  // As a method, so that a function of a narrower value, such as text, fits.
  | { accepts(name: string, value: ParsedValue): boolean }["accepts"];

/**
 * The URL with these parameters set, and its others kept.
 *
 * ```ts
 * stringifyUrl({ url: "/books?page=1#top", query: { page: 2 } }); // "/books?page=2#top"
 * ```
 */
export function stringifyUrl(
  { url, query, fragmentIdentifier, hash }: UrlObject,
  options?: QueryStringOptions,
): string {
  const [path, search, oldHash] = splitAddress(url);
  const members = { ...readTexts(search, options), ...checkQuery(query) };
  const fragment = fragmentIdentifier?.replace(/[^!-~]+|["<>`]/g, escapeText);
  return (
    joinAddress(path, stringify(members, options)) +
    (fragment === undefined ? (hash ?? oldHash) : fragment && "#" + fragment)
  );
}

/**
 * The URL with only these parameters.
 *
 * ```ts
 * pick("/books?q=dune&ref=mail#top", ["q"]); // "/books?q=dune#top"
 * ```
 */
export function pick(
  url: string,
  filter: ParamFilter,
  options?: QueryStringOptions,
): string {
  return keepWhere(url, filter, true, options);
}

/**
 * The URL without these parameters.
 *
 * ```ts
 * exclude("/books?q=dune&ref=mail#top", ["ref"]); // "/books?q=dune#top"
 * ```
 */
export function exclude(
  url: string,
  filter: ParamFilter,
  options?: QueryStringOptions,
): string {
  return keepWhere(url, filter, false, options);
}

function keepWhere(
  url: string,
  filter: ParamFilter,
  matches: boolean,
  options: QueryStringOptions | undefined,
): string {
  if (typeof filter !== "function" && !Array.isArray(filter))
    throw new TypeError("Expected a list of names, or a function.");
  const [path, search, hash] = splitAddress(url);
  const values = parse("?" + search, options);
  const names = new Set<string>(
    typeof filter === "function"
      ? Object.keys(values).filter((name) => filter(name, values[name]!))
      : filter,
  );
  const kept = Object.entries(readTexts(search, options)).filter(
    ([name]) => names.has(name) === matches,
  );
  return joinAddress(path, stringify(Object.fromEntries(kept), options)) + hash;
}

/** What is to be written back stays text, so that `007` does not become `7`. */
function readTexts(search: string, options: QueryStringOptions | undefined) {
  const asText = { parseNumbers: false, parseBooleans: false };
  return parse(
    "?" + search,
    options && { ...options, ...asText, types: undefined },
  );
}

function joinAddress(path: string, search: string): string {
  return search ? `${path}?${search}` : path;
}
