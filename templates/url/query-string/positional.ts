// Our functions with the arguments and answers of the package qs-like.

import { checkOptions } from "../known-options.js";
import { unescapeText } from "./encoders.js";
import { parse } from "./parse.js";
import { find } from "./scan.js";
import { stringify } from "./stringify.js";

type Coder = (text: string) => string;

/**
 * Reads a query string or a URL. A name with no value is skipped, and `+` stays.
 *
 * ```ts
 * decode("a:1;a:2;b", ";", ":"); // { a: ["1", "2"] }
 * ```
 */
export function decodeQuery(
  text: string | null | undefined,
  delimiter?: string | null,
  keyValueSeparator?: string | null,
  options?: { readonly decodeURIComponent?: Coder | undefined },
): Record<string, string | string[]> {
  checkOptions(options, ["decodeURIComponent"]);
  const decoder = options?.decodeURIComponent ?? unescapeText;
  const url = typeof text === "string" ? text : "";
  return parse(url.slice(0, find(url, "#", 0)), {
    delimiter: delimiter ?? undefined,
    keyValueSeparator: keyValueSeparator ?? undefined,
    decodePair: (name, value) =>
      name && value !== null ? [decoder(name), decoder(value)] : undefined,
  }) as Record<string, string | string[]>;
}

/**
 * Writes a query string. Null, `undefined` and `NaN` are empty text, and an object is JSON.
 *
 * ```ts
 * encode({ a: [1, null], b: "x y" }, ";", ":"); // "a:1;a:;b:x%20y"
 * ```
 */
export function encodeQuery(
  query: object | null | undefined,
  delimiter?: string | null,
  keyValueSeparator?: string | null,
  options?: { readonly encodeURIComponent?: Coder | undefined },
): string {
  checkOptions(options, ["encodeURIComponent"]);
  const entries = Object.entries(query ?? {})
    .filter(([name]) => name)
    .map(([name, value]: [string, unknown]): [string, string[]] => [
      name,
      Array.from(Array.isArray(value) ? value : [value], asText),
    ]);
  return stringify(Object.fromEntries(entries), {
    delimiter: delimiter ?? undefined,
    keyValueSeparator: keyValueSeparator ?? undefined,
    encoder: options?.encodeURIComponent,
    strict: true,
  });
}

function asText(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "";
  return typeof value === "object"
    ? JSON.stringify(value)
    : (value as string).toString();
}

/**
 * Puts the mark before a query string that is not empty and lacks it.
 *
 * ```ts
 * prefix("page=2"); // "?page=2"
 * ```
 */
export function prefixQuery(search: string, mark = "?"): string {
  return !search || search.startsWith(mark) ? search : mark + search;
}
