import { convertValues } from "./convert.js";
import { decoderFor } from "./encoders.js";
import type { QueryStringOptions } from "./option-types.js";
import { toSyntax } from "./options.js";
import { quickDecode } from "./quick-text.js";
import { find, scan } from "./scan.js";
import { createBranch, reach, reachPath, toObject } from "./tree.js";

/** What `parse` gives with no options. */
export type FlatQuery = Record<string, string | null | (string | null)[]>;

export type ParsedValue<Item = string | number | boolean> =
  Item | null | ParsedValue<Item>[] | ParsedQuery<Item>;

export interface ParsedQuery<Item = string | number | boolean> {
  [name: string]: ParsedValue<Item>;
}

/** The options that leave the result flat, and all text. */
export type TextOptions = QueryStringOptions & {
  readonly arrayFormat?: Exclude<QueryStringOptions["arrayFormat"], "index">;
  readonly nested?: false;
  readonly parseNumbers?: false;
  readonly parseBooleans?: false;
  readonly parseNull?: false;
  readonly flags?: false;
  readonly types?: undefined;
  readonly decodePair?: undefined;
};

/** An address ends before any `=` or `&`. `stringify` encodes `?` and `#`, so no name has one. */
const ADDRESS = /^(?:[a-z][\w+.-]*:\/\/[^=&?#]*(?:\?|(?=#)|$)|\/[^=&?#]*\?)/i;

/**
 * Reads a query string, or that of a whole URL, into an object with no prototype. No text makes it throw.
 *
 * ```ts
 * parse("?tag=a&tag=b&q=dune+messiah&used"); // { tag: ["a", "b"], q: "dune messiah", used: null }
 * ```
 */
export function parse(search: string, options?: TextOptions): FlatQuery;
export function parse(
  search: string,
  options?: QueryStringOptions,
): ParsedQuery;
export function parse(
  search: string,
  options?: QueryStringOptions,
): ParsedQuery {
  let text = typeof search === "string" ? search : "";
  let start = text[0] === "?" || text[0] === "#" ? 1 : 0;
  const address = start ? null : ADDRESS.exec(text);
  if (address) {
    start = address[0].length;
    text = text.slice(0, find(text, "#", start));
  }
  return options
    ? parseWith(text.slice(start), options)
    : parseFlat(text, start);
}

/** The common case in one pass, which decodes only where there is something to decode. */
function parseFlat(search: string, from: number): FlatQuery {
  const query = Object.create(null) as FlatQuery;
  let equals = -1;
  let percent = -1;
  let plus = -1;
  for (let start = from, end; start < search.length; start = end + 1) {
    end = find(search, "&", start);
    if (end === start) continue;
    if (equals < start) equals = find(search, "=", start);
    if (percent < start) percent = find(search, "%", start);
    if (plus < start) plus = find(search, "+", start);
    const encoded = Math.min(percent, plus);
    const nameEnd = Math.min(equals, end);

    let name = search.slice(start, nameEnd);
    if (encoded < nameEnd) name = quickDecode(name);
    let value = equals < end ? search.slice(equals + 1, end) : null;
    if (value && encoded < end) value = quickDecode(value);

    const earlier = query[name];
    if (earlier === undefined) query[name] = value;
    else if (Array.isArray(earlier)) earlier.push(value);
    else query[name] = [earlier, value];
  }
  return query;
}

function parseWith(search: string, options: QueryStringOptions): ParsedQuery {
  const syntax = toSyntax(options);
  const { delimiter, equals, comma, suffix } = syntax;
  const { decodePair, flags } = options;
  const decoder = decoderFor(options);
  const bare = flags ? true : null;

  const root = createBranch();
  let count = 0;
  scan(search, delimiter, equals, (rawName, raw) => {
    if (decodePair) {
      const [place, value] = decodePair(rawName, raw, count++) ?? [];
      if (typeof place === "string")
        reach(root, place, syntax).values.push(value);
      else if (place) reachPath(root, place).values.push(value);
      return;
    }
    const name = decoder(rawName);
    const { values } = reach(root, name, syntax);
    if (!comma || !name.endsWith(suffix)) {
      values.push(raw === null ? bare : raw && decoder(raw));
    } else if (raw === null) {
      if (!suffix) values.push(bare);
    } else if (
      !rawName.endsWith(suffix) &&
      !options.decoder &&
      !raw.includes(comma)
    ) {
      // Whatever encoded the brackets, such as `URLSearchParams`, encoded the separators too.
      for (const item of decoder(raw).split(comma)) values.push(item);
    } else {
      // Split before it is decoded: an encoded separator is part of an item.
      for (const item of raw.split(comma)) values.push(decoder(item));
    }
  });
  const query = toObject(root, options);
  convertValues(query, options);
  return query as ParsedQuery;
}
