import { decoderFor } from "./encoders.js";
import type { QueryStringOptions } from "./option-types.js";
import { toSyntax } from "./options.js";
import {
  parse,
  type FlatQuery,
  type ParsedQuery,
  type TextOptions,
} from "./parse.js";
import { find } from "./scan.js";
import { stringify } from "./stringify.js";

export interface ParsedUrl<Query = FlatQuery> {
  /** All that comes before the query string. */
  url: string;
  query: Query;
  /** The decoded hash, without `#`, if there is one and `parseFragmentIdentifier` is set. */
  fragmentIdentifier?: string;
}

interface SplitUrl<Query> extends ParsedUrl<Query> {
  /** As typed, with its `#`; empty if there is none. */
  hash: string;
}

export interface AppendOptions extends QueryStringOptions {
  /** Keeps only the parameters, old and new, whose decoded name it accepts. */
  readonly filter?: ((name: string) => boolean) | undefined;
}

/** These functions take only URLs, so text with no `?` is a path and never a query string. */
export function splitAddress(
  url: string,
): [path: string, search: string, hash: string] {
  const hashAt = find(url, "#", 0);
  const mark = Math.min(find(url, "?", 0), hashAt);
  return [url.slice(0, mark), url.slice(mark + 1, hashAt), url.slice(hashAt)];
}

/**
 * A URL's query string, without `?` or the hash.
 *
 * ```ts
 * extract("/books?q=dune#top"); // "q=dune"
 * ```
 */
export function extract(url: string): string {
  return splitAddress(url)[1];
}

/**
 * Splits a URL, and parses its query string.
 *
 * ```ts
 * parseUrl("/books?q=dune#top"); // { url: "/books", query: { q: "dune" }, hash: "#top" }
 * ```
 */
export function parseUrl(
  url: string,
  options?: TextOptions,
): SplitUrl<FlatQuery>;
export function parseUrl(
  url: string,
  options?: QueryStringOptions,
): SplitUrl<ParsedQuery>;
export function parseUrl(
  url: string,
  options?: QueryStringOptions,
): SplitUrl<ParsedQuery> {
  const [path, search, hash] = splitAddress(url);
  const parsed = { url: path, query: parse("?" + search, options), hash };
  if (!options?.parseFragmentIdentifier || hash.length < 2) return parsed;
  // In a hash, unlike a query string, `+` does not stand for a space.
  const parts = hash.slice(1).split("+").map(decoderFor(options));
  return { ...parsed, fragmentIdentifier: parts.join("+") };
}

/**
 * Adds parameters after those that a URL has, which stay as typed, as does the hash.
 *
 * ```ts
 * append("/books?q=dune#top", { page: 2 }); // "/books?q=dune&page=2#top"
 * ```
 */
export function append(
  url: string,
  query: object | string | null | undefined,
  { filter, ...options }: AppendOptions = {},
): string {
  const { delimiter, equals } = toSyntax(options);
  const decoder = decoderFor(options);
  const [path, search, hash] = splitAddress(url);
  const added =
    typeof query === "string"
      ? query.replace(/^[?#]/, "").replace(/#/g, "%23")
      : stringify(query, options);
  const pairs = (search + delimiter + added)
    .split(delimiter)
    .filter(
      (pair) => pair && (!filter || filter(decoder(pair.split(equals, 1)[0]!))),
    );
  return path + (pairs.length ? "?" + pairs.join(delimiter) : "") + hash;
}
