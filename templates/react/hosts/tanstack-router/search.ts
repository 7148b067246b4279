// TanStack Router reads and writes each parameter as JSON, and the hooks as plain text. These two
// functions translate where that makes a difference, and leave every other parameter as it is.

import type { Codec } from "../../../url/codec.js";
import { toResult, type StandardSchema } from "../../../url/result.js";
import { readPairs, replacePairs, writePairs } from "../../../url/text.js";
import type { SearchValues, TanStackRouter } from "./router.js";

export interface RouterSearch {
  /** The router's query string as the hooks should read it, with its `?`. */
  readonly search: string;
  /** The router's spelling of each parameter in it, by the hooks' spelling. */
  readonly spellings: ReadonlyMap<string, string>;
}

type SearchValidator = Codec<object, object> & {
  readonly "~standard": StandardSchema<object>;
};

const pairsOf = (search: string) => search.slice(1).split("&").filter(Boolean);

export function readRouterSearch(router: TanStackRouter): RouterSearch {
  const entry = router.history.location;
  const location = router.parseLocation(entry);
  const raw = location.maskedLocation ? location.searchStr : entry.search;
  const spellings = new Map<string, string>();
  let search = pairsOf(raw)
    .map((pair) => {
      const [name, text] = readPairs(pair)[0]!;
      const value = location.search[name];
      // The router quotes text that looks like JSON: `search="123"`.
      const quoted = text && typeof value === "string" && value !== text;
      const plain = quoted ? writePairs([[name, value]]) : pair;
      spellings.set(plain, pair);
      return plain;
    })
    .join("&");
  for (const { routeId } of router.state.matches) {
    const validator = router.routesById[routeId]?.options.validateSearch;
    if (validator && "~slice" in validator)
      search = inOwnStyle(
        validator as SearchValidator,
        location.search,
        search,
      );
  }
  return { search: search && "?" + search, spellings };
}

/** With `validateSearch: book`, the router writes the parsed query back to the URL as JSON. */
function inOwnStyle(
  { "~standard": schema, "~slice": slice }: SearchValidator,
  values: SearchValues,
  search: string,
): string {
  const result = schema.validate(values);
  if (!("value" in result)) return search;
  const members = Object.keys(result.value);
  const owns = (name: string) => slice.owns(name) || members.includes(name);
  const own = toResult(() => slice.write(result.value));
  return own.error ? search : replacePairs(search, owns, own.value);
}

/** Quotes each new value that the router would misread, such as the text `1.50` or `null`. */
export function toRouterSearch(router: TanStackRouter, search: string): string {
  const { options } = router;
  const { spellings } = readRouterSearch(router);
  const values = options.parseSearch(search);
  const names = readPairs(search.slice(1)).map(([name]) => name);
  const pairs = pairsOf(search).map((pair) => {
    const [name, text] = readPairs(pair)[0]!;
    const value = values[name];
    const isRepeated = names.indexOf(name) !== names.lastIndexOf(name);
    const survives = typeof value !== "object" && `${value as string}` === text;
    return (
      spellings.get(pair) ??
      (!text || isRepeated || survives
        ? pair
        : options.stringifySearch({ [name]: text }).slice(1))
    );
  });
  return pairs.length ? "?" + pairs.join("&") : "";
}
