// The one low-level reader and writer of query strings.

import { InvalidValueError } from "../query/errors.js";

/** A decoded name and value. A bare name, with no `=`, has null. */
export type Pair = [name: string, value: string | null];

/** Decodes exactly once. `+` is a space, and a malformed `%` stays as typed. */
export function decode(raw: string): string {
  const text = raw.includes("+") ? raw.replace(/\+/g, " ") : raw;
  if (!text.includes("%")) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return text.replace(
      /%[0-7][\da-f]|%[c-f][\da-f](%[89ab][\da-f]){1,3}/gi,
      (character) => {
        try {
          return decodeURIComponent(character);
        } catch {
          return character;
        }
      },
    );
  }
}

/**
 * Encodes a name or value. Punctuation that is safe in a query stays readable, and nothing
 * is left that `new URL()` would change.
 */
export function encode(text: string): string {
  try {
    return text.replace(/[^\w!$()*,./:@[\]{}~-]+/g, (run) =>
      encodeURIComponent(run).replace(/%20/g, "+").replace(/'/g, "%27"),
    );
  } catch {
    throw new InvalidValueError("A URL cannot hold a lone surrogate.");
  }
}

/** A URL's three parts, `search` without its `?`. A bare query string has no `path`. */
export function splitUrl(url: string): {
  path: string;
  search: string;
  hash: string;
} {
  const hashAt = url.indexOf("#");
  const hash = hashAt < 0 ? "" : url.slice(hashAt);
  const rest = hashAt < 0 ? url : url.slice(0, hashAt);
  const mark = rest.indexOf("?");
  const equals = rest.indexOf("=");
  // In a bare query string, a `?` after the first `=` is part of a value.
  const hasPath =
    (mark >= 0 && (equals < 0 || mark < equals)) ||
    /^(\.{0,2}\/|[a-z][\w+.-]*:\/\/)/i.test(rest);
  if (!hasPath) return { path: "", search: rest, hash };
  return mark < 0
    ? { path: rest, search: "", hash }
    : { path: rest.slice(0, mark), search: rest.slice(mark + 1), hash };
}

/** The decoded pairs of a query string that has no `?`; with `wanted`, only those it accepts. */
export function readPairs(
  search: string,
  wanted?: (name: string) => boolean,
): Pair[] {
  const pairs: Pair[] = [];
  let equals = -1;
  for (let start = 0, end; start < search.length; start = end + 1) {
    end = search.indexOf("&", start);
    if (end < 0) end = search.length;
    // The next `=` is remembered. Searching from every bare name would take quadratic time.
    if (equals < start) equals = search.indexOf("=", start) >>> 0;
    const name = decode(search.slice(start, Math.min(equals, end)));
    if (end > start && (!wanted || wanted(name))) {
      pairs.push([
        name,
        equals < end ? decode(search.slice(equals + 1, end)) : null,
      ]);
    }
  }
  return pairs;
}

export function writePairs(pairs: readonly Readonly<Pair>[]): string {
  return pairs
    .map(
      ([name, value]) =>
        encode(name) + (value === null ? "" : "=" + encode(value)),
    )
    .join("&");
}

/** Swaps the parameters that `owns` accepts for `own`. The others stay exactly as typed. */
export function replacePairs(
  search: string,
  owns: (name: string) => boolean,
  own: string,
): string {
  const others = search
    .split("&")
    .filter((pair) => !owns(decode(pair.split("=", 1)[0]!)));
  return [...others, own].filter(Boolean).join("&");
}
