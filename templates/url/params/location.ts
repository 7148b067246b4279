import { replacePairs, splitUrl, writePairs } from "../text.js";
import type { EncodedQuery } from "./maps.js";
import type { Encoded } from "./param.js";
import { mergeSearch, type SearchReader, type SearchWriter } from "./search.js";

/** `window.location`, a `URL`, or a router's location. */
export interface LocationLike {
  readonly search: string;
  readonly pathname?: string;
  readonly hash?: string;
  readonly href?: string;
}

/** The data of a location: a copy has none of its methods. */
type Copy<Location> = {
  [
    Key in keyof Location as Location[Key] extends string | undefined
      ? Key
      : unknown extends Location[Key]
        ? Key
        : never
  ]: Location[Key];
};

/** Null and the empty list write nothing. */
export function writeEncoded(name: string, encoded: Encoded): string {
  const values = typeof encoded === "string" ? [encoded] : (encoded ?? []);
  return writePairs(values.map((value) => [name, value]));
}

/**
 * A copy of the location that has these parameters and no others. The hash is kept.
 *
 * ```ts
 * updateLocation({ page: "2" }, new URL("https://a.test/?q=dune")).search; // "?page=2"
 * ```
 */
export function updateLocation<Location extends LocationLike>(
  query: EncodedQuery,
  location: Location,
  write: SearchWriter = writeQuery,
): Copy<Location> {
  return withSearch(location, write(query));
}

/**
 * A copy of the location with these parameters changed; `undefined` and null remove one. With
 * `write` or `read`, the whole query string goes through them.
 *
 * ```ts
 * updateInLocation({ page: "2" }, new URL("https://a.test/?q=dune")).search; // "?q=dune&page=2"
 * ```
 */
export function updateInLocation<Location extends LocationLike>(
  changes: EncodedQuery,
  location: Location,
  write?: SearchWriter,
  read?: SearchReader,
): Copy<Location> {
  if (write || read)
    return withSearch(
      location,
      mergeSearch(location.search, changes, write, read),
    );
  const names = new Set(Object.keys(changes));
  const search = replacePairs(
    location.search.replace(/^\?/, ""),
    (name) => names.has(name),
    writeQuery(changes),
  );
  return withSearch(location, search);
}

function writeQuery(query: EncodedQuery): string {
  return Object.entries(query)
    .map(([name, encoded]) => writeEncoded(name, encoded))
    .filter(Boolean)
    .join("&");
}

export function withSearch<Location extends LocationLike>(
  location: Location,
  text: string,
): Copy<Location> {
  const copy: Record<string, unknown> = {};
  // A URL's members are getters on its prototype, which a spread would miss.
  for (const key in location) {
    if (typeof location[key] !== "function" && key !== "searchParams")
      copy[key] = location[key];
  }
  const search = (copy["search"] = text && "?" + text);
  if (location.href) {
    const { path, hash } = splitUrl(location.href);
    copy["href"] = path + search + hash;
  }
  return copy as Copy<Location>;
}
