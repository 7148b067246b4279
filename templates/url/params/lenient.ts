// The pieces of serialize-query-params, with its answers: of a repeated parameter the first counts,
// faulty text is null or `NaN`, and no delimiter is escaped. The params are strict instead.

import { DateParam, DateTimeParam } from "./built-in.js";
import type { Encoded, Maybe } from "./param.js";

/** Applies `change`, but passes null and `undefined` through. */
export function ifGiven<Value, Changed>(
  value: Maybe<Value>,
  change: (value: Value) => Changed,
): Maybe<Changed> {
  return value === null || value === undefined
    ? (value as null | undefined)
    : change(value);
}

/** Reads the first text, which is null if it is empty. */
function readFirst<Value>(input: Encoded, read: (text: string) => Value) {
  return ifGiven(decodeString(input), (text) => (text ? read(text) : null));
}

const orNull = (date: Date) => (isNaN(+date) ? null : date);

/** `encodeString("dune")` is `"dune"`. */
export function encodeString(text: Encoded): Maybe<string> {
  return ifGiven(text, String);
}

/** `decodeString(["a", "b"])` is `"a"`. */
export function decodeString(input: Encoded): Maybe<string> {
  return ifGiven(Array.isArray(input) ? (input[0] ?? null) : input, String);
}

/** `encodeNumber(1.5)` is `"1.5"`. */
export function encodeNumber(number: Maybe<number>): Maybe<string> {
  return ifGiven(number, String);
}

/** `decodeNumber("007")` is 7, and `decodeNumber("x")` is `NaN`. */
export function decodeNumber(input: Encoded): Maybe<number> {
  return readFirst(input, Number);
}

/** `encodeBoolean(true)` is `"1"`. */
export function encodeBoolean(value: Maybe<boolean>): Maybe<string> {
  return ifGiven(value, (isTrue) => (isTrue ? "1" : "0"));
}

/** `decodeBoolean("0")` is false. Any text but `0` and `1` is null. */
export function decodeBoolean(input: Encoded): Maybe<boolean> {
  return readFirst(input, (text) =>
    /^[01]$/.test(text) ? text === "1" : null,
  );
}

/** `encodeDate(new Date(2025, 6, 17))` is `"2025-07-17"`. */
export function encodeDate(date: Maybe<Date>): Maybe<string> {
  return DateParam.encode(date) as Maybe<string>;
}

/** `decodeDate("2025-07")` is the start of 1 July 2025 in local time. The month is optional too. */
export function decodeDate(input: Encoded): Maybe<Date> {
  return readFirst(input, (text) => {
    const [year = 0, month = 1, day = 1] = text.split("-").map(Number);
    return orNull(new Date(year, month - 1, day));
  });
}

/** `encodeDateTime(new Date(0))` is `"1970-01-01T00:00:00.000Z"`. */
export function encodeDateTime(date: Maybe<Date>): Maybe<string> {
  return DateTimeParam.encode(date) as Maybe<string>;
}

/** `decodeDateTime("1970-01-01T00:00Z")` is `new Date(0)`. It reads whatever `Date` does. */
export function decodeDateTime(input: Encoded): Maybe<Date> {
  return readFirst(input, (text) => orNull(new Date(text)));
}

/** `encodeJson({ x: 1 })` is `'{"x":1}'`. */
export function encodeJson(value: unknown): Maybe<string> {
  return ifGiven(value, (given) => JSON.stringify(given));
}

/** `decodeJson("[1]")` is `[1]`, and text that is no JSON is null. */
export function decodeJson(input: Encoded): unknown {
  try {
    return readFirst(input, (text): unknown => JSON.parse(text));
  } catch {
    return null;
  }
}
