import { StringifyError } from "../../query/errors.js";
import { isRecord } from "../../query/filter-object.js";
import { checkDepth } from "../../query/limits.js";
import { show } from "../../query/messages.js";
import { childName, rootName } from "./names.js";
import {
  sortNames,
  toSyntax,
  type QueryStringOptions,
  type Syntax,
} from "./options.js";
import { quickEncode } from "./quick-text.js";

type Members = Readonly<Record<string, unknown>>;

/**
 * Writes a query string, without `?`. Null is a bare name; `undefined` and an empty list write
 * nothing. Throws a `QueryError` on a value that the options cannot spell.
 *
 * ```ts
 * stringify({ tag: ["a", "b"], q: "dune messiah" }); // "tag=a&tag=b&q=dune+messiah"
 * ```
 */
export function stringify(query: object, options?: QueryStringOptions): string {
  if (query === undefined || query === null) return "";
  if (Object.getPrototypeOf(query) !== Object.prototype && !isRecord(query))
    throw new StringifyError(`Expected a plain object, not ${show(query)}.`);
  const members = query as Members;
  return options ? stringifyWith(members, options) : stringifyFlat(members);
}

function stringifyFlat(query: Members): string {
  let search = "";
  // Quicker than `Object.keys`: engines read a member of this loop without looking it up.
  for (const key in query) {
    if (!Object.prototype.hasOwnProperty.call(query, key)) continue;
    const value = query[key];
    if (Array.isArray(value)) {
      const name = quickEncode(key);
      for (const item of value) search = addPair(search, key, name, item);
    } else {
      search = addPair(search, key, quickEncode(key), value);
    }
  }
  return search;
}

function addPair(search: string, key: string, name: string, value: unknown) {
  if (value === undefined) return search;
  const start = search ? search + "&" + name : name;
  if (typeof value === "string") return start + "=" + quickEncode(value);
  if (typeof value === "boolean") return start + (value ? "=true" : "=false");
  if (Number.isSafeInteger(value)) return start + "=" + (value as number);
  return value === null ? start : start + "=" + quickEncode(toText(value, key));
}

function stringifyWith(query: Members, options: QueryStringOptions): string {
  const syntax = toSyntax(options);
  const { delimiter, equals, comma, suffix, indexed, nested, dots } = syntax;
  const { encoder = protectingEncoder(syntax), sort } = options;
  const pairs: string[] = [];

  function write(name: string, value: unknown, depth: number): void {
    checkDepth(depth);
    if (Array.isArray(value)) {
      writeList(name, value.filter(isDefined), depth);
    } else if (nested && isRecord(value)) {
      for (const key of sortNames(Object.keys(value), sort)) {
        if (!name || !key)
          throw new StringifyError(`${show(name)} nests an empty name.`, name);
        write(childName(name, key, dots), value[key], depth + 1);
      }
    } else if (value !== undefined) {
      const text = value === null ? "" : equals + encoder(toText(value, name));
      pairs.push(encoder(name) + text);
    }
  }

  function writeList(name: string, items: unknown[], depth: number): void {
    const deep = items.some((item) => Array.isArray(item) || isRecord(item));
    if (deep && !nested) throw needsNesting(name);
    if (deep || indexed) {
      items.forEach((item, at) => write(`${name}[${at}]`, item, depth + 1));
    } else if (!comma) {
      for (const item of items) write(name + suffix, item, depth + 1);
    } else if (items.length) {
      const texts = items.map((item) => encoder(toText(item ?? "", name)));
      pairs.push(encoder(name + suffix) + equals + texts.join(comma));
    } else if (suffix) {
      pairs.push(encoder(name + suffix));
    }
  }

  for (const key of sortNames(Object.keys(query), sort))
    write(nested ? rootName(key, dots) : key, query[key], 0);
  return pairs.join(delimiter);
}

/** `encode`, and then the separators that it leaves readable. */
function protectingEncoder({ delimiter, equals, comma }: Syntax) {
  const marks = [delimiter, equals, comma ?? "&"]
    .map((mark) => mark.charAt(0))
    .filter((mark) => mark < "\x7f" && quickEncode(mark) === mark);
  return (text: string) =>
    marks.reduce(
      (encoded, mark) =>
        encoded.includes(mark)
          ? encoded
              .split(mark)
              .join("%" + mark.charCodeAt(0).toString(16).toUpperCase())
          : encoded,
      quickEncode(text),
    );
}

function toText(value: unknown, name: string): string {
  if (typeof value === "string") return value;
  if (
    typeof value === "number" ||
    typeof value === "boolean" ||
    typeof value === "bigint"
  )
    return String(value);
  if (value instanceof Date && !isNaN(+value)) return value.toISOString();
  if (Array.isArray(value) || isRecord(value)) throw needsNesting(name);
  throw new StringifyError(
    `${show(name)} takes text, a number, a boolean or a valid Date.`,
    name,
  );
}

function needsNesting(name: string): StringifyError {
  return new StringifyError(
    `${show(name)} holds an object or a list of lists, which needs the option \`nested\`.`,
    name,
  );
}

function isDefined(value: unknown): boolean {
  return value !== undefined;
}
