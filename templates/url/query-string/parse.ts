import { readBoolean } from "../../query/literals.js";
import { decode } from "../text.js";
import { toSyntax, type QueryStringOptions } from "./options.js";
import { quickDecode } from "./quick-text.js";
import { find, scan } from "./scan.js";
import { createBranch, reach, toObject } from "./tree.js";

/** What `parse` gives with no options. */
export type FlatQuery = Record<string, string | null | (string | null)[]>;

export type ParsedValue =
  string | number | boolean | null | ParsedValue[] | ParsedQuery;

export interface ParsedQuery {
  [name: string]: ParsedValue;
}

/** The options that leave the result flat, and all text. */
export type TextOptions = QueryStringOptions & {
  readonly arrayFormat?: Exclude<QueryStringOptions["arrayFormat"], "index">;
  readonly nested?: false;
  readonly parseNumbers?: false;
  readonly parseBooleans?: false;
};

/**
 * Reads a query string into an object with no prototype. No text makes it throw.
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
  const text = typeof search === "string" ? search : "";
  const start = text[0] === "?" || text[0] === "#" ? 1 : 0;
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
  const { decoder = decode, parseNumbers, parseBooleans } = options;
  const read = (raw: string) => {
    const text = decoder(raw);
    const number = parseNumbers ? exactNumber(text) : undefined;
    return number ?? (parseBooleans ? readBoolean(text) : text);
  };

  const root = createBranch();
  scan(search, delimiter, equals, (rawName, raw) => {
    const name = decoder(rawName);
    const { values } = reach(root, name, syntax);
    if (!comma || !name.endsWith(suffix)) values.push(raw && read(raw));
    // Split before it is decoded: an encoded separator is part of an item.
    else if (raw !== null)
      for (const item of raw.split(comma)) values.push(read(item));
    else if (!suffix) values.push(null);
  });
  return toObject(root, options.sort) as ParsedQuery;
}

function exactNumber(text: string): number | undefined {
  const digits = String(+text);
  const zeros = digits.includes(".") ? /^0*$/ : /^(\.0+)?$/;
  const exact =
    text.startsWith(digits) &&
    (text === digits ||
      (!digits.includes("e") && zeros.test(text.slice(digits.length))));
  return exact && Number.isFinite(+text) ? +text : undefined;
}
