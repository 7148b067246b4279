// Our functions with the defaults of the package query-string.

import type { QueryStringOptions } from "./option-types.js";
import { parse, type FlatQuery, type ParsedQuery } from "./parse.js";
import {
  exclude,
  pick,
  stringifyUrl,
  type ParamFilter,
  type UrlObject,
} from "./rewrite.js";
import { stringify } from "./stringify.js";
import { extract, parseUrl, type ParsedUrl } from "./urls.js";

export type Stringifiable =
  string | number | bigint | boolean | null | undefined;

export type StringifiableRecord = Record<
  string,
  Stringifiable | readonly Stringifiable[]
>;

/** Each option that makes `parse` give something other than text. */
type Converting =
  | { readonly parseNumbers: true | "any" }
  | { readonly parseBooleans: true | "any" }
  | { readonly nested: true | "bracket" | "dot" }
  | { readonly flags: true }
  | { readonly types: object };

interface QueryString {
  parse(search: string, options: QueryStringOptions & Converting): ParsedQuery;
  parse(search: string, options?: QueryStringOptions): FlatQuery;
  parseUrl(
    url: string,
    options: QueryStringOptions & Converting,
  ): ParsedUrl<ParsedQuery>;
  parseUrl(url: string, options?: QueryStringOptions): ParsedUrl;
  readonly stringify: typeof stringify;
  readonly stringifyUrl: typeof stringifyUrl;
  readonly extract: typeof extract;
  readonly pick: typeof pick;
  readonly exclude: typeof exclude;
}

function withDefaults(options?: QueryStringOptions): QueryStringOptions {
  const { sort = true, strict = true, ...rest } = options ?? {};
  const { arrayFormatSeparator: comma = "," } = rest;
  if (typeof comma !== "string" || comma.length !== 1)
    throw new TypeError("arrayFormatSeparator takes one character.");
  return {
    ...rest,
    sort,
    strict,
    parseNumbers: rest.parseNumbers ? "any" : false,
    parseBooleans: rest.parseBooleans ? "any" : false,
  };
}

/**
 * Sorts names, encodes strictly and reads any number, as query-string does.
 *
 * ```ts
 * queryString.stringify({ q: "a b", id: 7 }); // "id=7&q=a%20b"
 * ```
 */
export const queryString = {
  parse: (search: string | undefined, options?: QueryStringOptions) =>
    parse(
      typeof search === "string" ? search.trim() : "",
      withDefaults(options),
    ),
  stringify: (query: object | null | undefined, options?: QueryStringOptions) =>
    stringify(query || {}, withDefaults(options)),
  extract,
  parseUrl(address: string, options?: QueryStringOptions) {
    const parsed: ParsedUrl<ParsedQuery> & { hash?: string } = parseUrl(
      address,
      withDefaults(options),
    );
    delete parsed.hash;
    return parsed;
  },
  stringifyUrl: (parts: UrlObject, options?: QueryStringOptions) =>
    stringifyUrl(parts, withDefaults(options)),
  pick: (url: string, filter: ParamFilter, options?: QueryStringOptions) =>
    pick(url, filter, withDefaults(options)),
  exclude: (url: string, filter: ParamFilter, options?: QueryStringOptions) =>
    exclude(url, filter, withDefaults(options)),
} as QueryString;
