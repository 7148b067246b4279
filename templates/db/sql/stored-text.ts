// Numbers, instants and JSON as engines print them, read without loss.

import { toDecimal } from "../columns/decimals.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Decimal text without the zeros that a column's scale pads it with. */
function trimZeros(text: string): string {
  return /^-?\d+\.\d*0$/.test(text) ? text.replace(/\.?0+$/, "") : text;
}

/** The number that the text spells, or plain decimal text where a number would not bind the same. */
export function readExactly(text: string): number | string {
  const decimal = trimZeros(text);
  const number = Number(decimal);
  // Only a float has an exponent, or is printed with more digits than a cursor holds.
  if (!/^-?\d{1,65}(\.\d{1,300})?$/.test(decimal)) return number;
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER &&
    (decimal.length <= 15 || String(number) === decimal)
    ? number + 0
    : decimal;
}

/** The nearest number; but decimal text for an integer that would come out with other digits. */
export function readNearest(text: string): number | string {
  const decimal = trimZeros(text);
  const number = Number(decimal);
  if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  if (!Number.isFinite(number)) return decimal;
  if (!/^-?\d+$/.test(decimal)) return number;
  const digits = (spelling: string) => spelling.replace(/\.|0*(e.*)?$/g, "");
  return digits(number.toExponential()) === digits(decimal) ? number : decimal;
}

/** `JSON.parse`, but an integer beyond 2^53 becomes decimal text. */
export function readJson(text: string): unknown {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) => {
      if (!/^-?\d+$/.test(token) || Number.isSafeInteger(+token)) return token;
      // PostgreSQL prints 1e300 in full.
      const isFloat = token.length > 20 && readNearest(token) !== token;
      return isFloat ? token : `"${token}"`;
    }),
  );
}

/** `JSON.parse`, but every number becomes decimal text. */
export function readJsonDigits(text: string): unknown {
  return JSON.parse(
    text.replace(STRING_OR_NUMBER, (token) =>
      token[0] === '"'
        ? token
        : `"${/e/i.test(token) ? toDecimal(token) : token}"`,
    ),
  );
}

const TIMESTAMP =
  /^(\d{4,5})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(?:Z|([+-])(\d\d):?(\d\d)?:?(\d\d)?)?( BC)?$/i;

/**
 * The instant in UTC with six decimals, or undefined if the text is none. With no offset it is UTC.
 * In a session's zone, old dates have seconds in their offset, and years 1 and 9999 can spill over.
 */
export function readInstant(text: string): string | undefined {
  const parts = TIMESTAMP.exec(text);
  if (!parts) return undefined;
  const part = (at: number) => Number(parts[at] ?? 0);
  if (part(2) === 0) return undefined;
  const offset = part(9) * 3600 + part(10) * 60 + part(11);
  const date = new Date(0);
  date.setUTCFullYear(parts[12] ? 1 - part(1) : part(1), part(2) - 1, part(3));
  date.setUTCHours(
    part(4),
    part(5),
    part(6) + (parts[8] === "-" ? offset : -offset),
  );
  const fraction = (parts[7] ?? "").slice(0, 6).padEnd(6, "0");
  return `${date.toISOString().slice(0, -5)}.${fraction}Z`;
}
