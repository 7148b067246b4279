// `stringify` with options.

import { StringifyError } from "../../query/errors.js";
import { isRecord } from "../../query/filter-object.js";
import { checkDepth } from "../../query/limits.js";
import { show } from "../../query/messages.js";
import { encodersFor } from "./encoders.js";
import { childName, rootName } from "./names.js";
import type { QueryStringOptions } from "./option-types.js";
import { sortNames, toSyntax } from "./options.js";

export function stringifyWith(
  query: Readonly<Record<string, unknown>>,
  options: QueryStringOptions,
): string {
  const syntax = toSyntax(options);
  const { delimiter, equals, comma, suffix, indexed, nested, dots } = syntax;
  const { sort, replacer, encodePair, flags, parseNull, sparse } = options;
  const { encodeText, encodeName } = encodersFor(options, syntax);
  const pairs: string[] = [];
  /** The keys that lead to the value being written. */
  const path: string[] = [];
  let count = 0;

  const isSkipped = (value: unknown) =>
    value === undefined ||
    (value === null && options.skipNull) ||
    (value === "" && options.skipEmptyString);

  /** The value to write, or `undefined` for none. */
  function choose(name: string, value: unknown): unknown {
    if (isSkipped(value)) return undefined;
    const chosen = replacer ? replacer(name, value) : value;
    return isSkipped(chosen) ? undefined : chosen;
  }

  /** The encoded value, or null for a bare name. */
  function spell(name: string, value: unknown): string | null {
    if (Array.isArray(value)) {
      const nil = parseNull ? "null" : "";
      const texts = value.map((item) => encodeText(toText(item ?? nil, name)));
      return texts.length ? texts.join(comma) : null;
    }
    // With `flags` a bare name is true, so null must be spelt out.
    if (value === null) return parseNull ? "null" : flags ? "" : null;
    return flags && value === true ? null : encodeText(toText(value, name));
  }

  function add(name: string, mark: string, value: unknown): void {
    const pair = encodePair
      ? encodePair([...path], value, count++)
      : ([encodeName(name, mark), spell(name, value)] as const);
    if (pair) pairs.push(pair[0] + (pair[1] === null ? "" : equals + pair[1]));
  }

  /** `mark` is what makes the name an item's: `[]`, `[0]` or `:list`. */
  function write(key: string, name: string, mark: string, value: unknown) {
    checkDepth(path.push(key) - 1);
    if (Array.isArray(value)) writeList(name + mark, value);
    else if (nested && isRecord(value)) writeObject(name + mark, value);
    else if (value !== undefined) add(name, mark, value);
    path.pop();
  }

  function writeObject(name: string, object: typeof query): void {
    for (const key of sortNames(Object.keys(object), sort)) {
      if (!name || !key)
        throw new StringifyError(`${show(name)} nests an empty name.`, name);
      const member = childName(name, key, dots);
      write(key, member, "", choose(member, object[key]));
    }
  }

  function writeList(name: string, list: unknown[]): void {
    const chosen = list.map((item, at) =>
      choose(replacer ? `${name}[${at}]` : name, item),
    );
    const items = chosen.filter((item) => item !== undefined);
    const deep = items.some((item) => Array.isArray(item) || isRecord(item));
    if (deep && !nested) throw needsNesting(name);
    const hasGaps = sparse && items.length < list.length;
    if (deep || indexed || (hasGaps && nested)) {
      (hasGaps ? chosen : items).forEach((item, at) =>
        write(`${at}`, name, `[${at}]`, item),
      );
    } else if (!comma) {
      items.forEach((item, at) => write(`${at}`, name, suffix, item));
    } else if (items.length || (suffix && !isAllSkipped(list))) {
      add(name, suffix, items);
    }
  }

  /** A list that the options have emptied is left out, unlike one that was empty. */
  const isAllSkipped = (list: unknown[]) =>
    list.some((item) => item !== undefined) && list.every(isSkipped);

  for (const key of sortNames(Object.keys(query), sort))
    write(key, nested ? rootName(key, dots) : key, "", choose(key, query[key]));
  return pairs.join(delimiter);
}

export function toText(value: unknown, name: string): string {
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
