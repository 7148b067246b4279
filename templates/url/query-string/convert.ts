// Turns a parsed query's texts into numbers, booleans and whatever `types` asks for.

import { readBoolean } from "../../query/literals.js";
import { oneOf, show } from "../../query/messages.js";
import type { QueryStringOptions, ValueType } from "./option-types.js";

type Members = Record<string, unknown>;
type Convert = (text: string | null) => unknown;

const TYPE_NAMES = ["string", "number", "boolean", "string[]", "number[]"];

/** Changes `query` in place. */
export function convertValues(query: Members, options: QueryStringOptions) {
  const { parseNumbers, parseBooleans, parseNull, types } = options;
  if (!parseNumbers && !parseBooleans && !parseNull && !types) return;
  const typeOf = new Map(Object.entries(types ?? {}));
  typeOf.forEach(checkType);

  function guess(text: string | null): unknown {
    if (text === null || (parseNull && text === "null")) return null;
    if (parseNull && text === "undefined") return undefined;
    const readNumber = parseNumbers === "any" ? anyNumber : exactNumber;
    const number = parseNumbers ? readNumber(text) : undefined;
    if (number !== undefined || !parseBooleans) return number ?? text;
    return parseBooleans === "any"
      ? (anyBoolean(text) ?? text)
      : readBoolean(text);
  }

  for (const name in query) {
    const type = typeOf.get(name);
    query[name] = type
      ? toType(query[name], type, guess, options)
      : convertTexts(query[name], guess);
  }
}

function checkType(type: ValueType | undefined, name: string): void {
  if (type && typeof type !== "function" && !TYPE_NAMES.includes(type)) {
    throw new TypeError(
      `The type of ${show(name)} is a function or ${oneOf(TYPE_NAMES)}, not ${show(type)}.`,
    );
  }
}

/** Text that does not fit the type is read as if it had none. */
function toType(
  value: unknown,
  type: ValueType,
  guess: Convert,
  { arrayFormat = "none", arrayFormatSeparator = "," }: QueryStringOptions,
): unknown {
  if (typeof type === "function")
    return convertTexts(value, (text) => (text === null ? null : type(text)));
  if (type === "string")
    return Array.isArray(value) ? value.join(arrayFormatSeparator) : value;
  if (type === "boolean") {
    return convertTexts(value, (text) =>
      text === null || text === "1" || text === "0"
        ? text !== "0"
        : (anyBoolean(text) ?? guess(text)),
    );
  }
  const toNumber: Convert = (text) => anyNumber(text ?? "") ?? guess(text);
  if (type === "number") return convertTexts(value, toNumber);

  const convert: Convert = type === "number[]" ? toNumber : (text) => text;
  if (typeof value !== "string") return convertTexts(value, convert);
  const item = convert(value);
  const fits = type === "string[]" || typeof item === "number";
  return fits && arrayFormat !== "none" ? [item] : guess(value);
}

function convertTexts(value: unknown, convert: Convert): unknown {
  if (value === null) return convert(null);
  if (typeof value === "string") return convert(value);
  if (Array.isArray(value))
    return value.map((item) => convertTexts(item, convert));
  // An object with a prototype came from `decodePair`, and is the caller's own.
  if (typeof value === "object" && !Object.getPrototypeOf(value)) {
    const members = value as Members;
    for (const name in members)
      members[name] = convertTexts(members[name], convert);
  }
  return value;
}

function anyBoolean(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined;
}

function anyNumber(text: string): number | undefined {
  return text.trim() && !isNaN(+text) ? +text : undefined;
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
