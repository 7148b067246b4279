// The pieces of serialize-query-params for lists and objects, as lenient as those for one value.

import {
  decodeNumber,
  decodeString,
  encodeNumber,
  ifGiven,
} from "./lenient.js";
import type { Encoded, Maybe } from "./param.js";

type Items<Item> = Maybe<(Item | null)[]>;
type GivenItems<Item> = Maybe<readonly (Item | null)[]>;

const toNumbers = (texts: (string | null)[]) =>
  texts.map((text) => decodeNumber(text) ?? null);

/** `encodeArray(["a", "b"])` is `["a", "b"]`, which repeats the parameter. */
export function encodeArray(items: GivenItems<string>): Items<string> {
  return ifGiven(items, (texts) => [texts].flat());
}

/** `decodeArray("a")` is `["a"]`, and `decodeArray("")` is `[]`. */
export function decodeArray(input: Encoded): Items<string> {
  return input === "" ? [] : ifGiven(input, (texts) => [texts].flat());
}

/** `encodeNumericArray([1, 2])` is `["1", "2"]`. */
export function encodeNumericArray(items: GivenItems<number>): Items<string> {
  return ifGiven(items, (all) => all.map((item) => encodeNumber(item) ?? null));
}

/** `decodeNumericArray(["1", "", "x"])` is `[1, null, NaN]`. */
export function decodeNumericArray(input: Encoded): Items<number> {
  return ifGiven(decodeArray(input), toNumbers);
}

/** `encodeDelimitedArray(["a", "b"], ",")` is `"a,b"`. */
export function encodeDelimitedArray(
  items: GivenItems<string | number>,
  separator = "_",
): Maybe<string> {
  return ifGiven(items, (all) => all.join(separator));
}

/** `decodeDelimitedArray("a,b", ",")` is `["a", "b"]`. */
export function decodeDelimitedArray(
  input: Encoded,
  separator = "_",
): Maybe<string[]> {
  return ifGiven(decodeString(input), (text) =>
    text ? text.split(separator) : [],
  );
}

/** `decodeDelimitedNumericArray("1_2")` is `[1, 2]`. */
export function decodeDelimitedNumericArray(
  input: Encoded,
  separator = "_",
): Items<number> {
  return ifGiven(decodeDelimitedArray(input, separator), toNumbers);
}

/** `encodeObject({ x: 1, y: 2 })` is `"x-1_y-2"`. */
export function encodeObject(
  object: Maybe<Readonly<Record<string, Maybe<string | number>>>>,
  keySeparator = "-",
  separator = "_",
): Maybe<string> {
  return ifGiven(object, (members) =>
    Object.entries(members)
      .map(([key, value]) => `${key}${keySeparator}${value}`)
      .join(separator),
  );
}

/** `decodeObject("x-a_y")` is `{ x: "a", y: undefined }`. */
export function decodeObject(
  input: Encoded,
  keySeparator = "-",
  separator = "_",
): Maybe<Record<string, string | undefined>> {
  return ifGiven(decodeDelimitedArray(input, separator), (entries) =>
    Object.fromEntries(
      entries.map((entry) => {
        const [key = "", ...rest] = entry.split(keySeparator);
        return [key, rest.length ? rest.join(keySeparator) : undefined];
      }),
    ),
  );
}

/** `decodeNumericObject("x-1_y--2")` is `{ x: 1, y: -2 }`. */
export function decodeNumericObject(
  input: Encoded,
  keySeparator = "-",
  separator = "_",
): Maybe<Record<string, Maybe<number>>> {
  return ifGiven(decodeObject(input, keySeparator, separator), (texts) =>
    Object.fromEntries(
      Object.entries(texts).map(([key, text]) => [key, decodeNumber(text)]),
    ),
  );
}
