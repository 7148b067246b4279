// A field's values in a form that orders as its type, for a document's value and for an operand.

import type { Field } from "../../query/contract.js";
import type { Value } from "../../query/values.js";
import { needsText } from "../columns/as-text.js";
import { decimalKey, decimalOf, REVERSED_DIGITS } from "../columns/decimals.js";
import { epochScale, toStored, type Encoding } from "../columns/encodings.js";
import {
  memberKey,
  rankedMembers,
  rankKey,
  RETIRED,
} from "../columns/members.js";
import { OFFSET_ROOM, timeOf } from "../columns/times.js";

/** `held` is what the document has. NULL and MISSING stay as they are. */
export function comparable(
  field: Field,
  encoding: Encoding,
  held: string,
): string {
  const text = `TO_STRING(${held})`;
  if (needsText(field)) return text;
  if (field.format === "time") return timeKey(held);
  // Couchbase keeps a signed 64-bit integer exactly, and any other number as a double.
  if (field.format)
    return field.format === "int64" ? `TO_NUMBER(${held})` : textKey(text);
  const members = rankedMembers(field, encoding);
  if (members) {
    const cases = members.map(
      ([, code], at) =>
        `WHEN ${held} == ${JSON.stringify(code)} THEN "${rankKey(at)}"`,
    );
    return `CASE ${cases.join(" ")} ELSE "${RETIRED}" || ${text} END`;
  }
  // It is text in a document, and only as a number does it order as an instant.
  return isInstantText(field, encoding) ? `STR_TO_MILLIS(${held})` : held;
}

/** What to compare with `comparable`. `bind` makes a parameter or a literal. */
export function comparableOperand(
  field: Field,
  encoding: Encoding,
  value: Value,
  bind: (value: string | number | boolean) => string,
): string {
  if (field.format === "time") return bind(timeOf(value).key);
  // Parameters travel as JSON, where a large number would be rounded. Its digits are checked.
  if (field.format)
    return field.format === "int64"
      ? decimalOf(value)
      : bind(decimalKey(decimalOf(value)));
  const members = rankedMembers(field, encoding);
  if (members) return bind(memberKey(members, value));
  if (
    typeof value === "bigint" ||
    (typeof value === "string" && /^(integer|number)$/.test(field.type))
  )
    return String(value);
  const bound = bind(toStored(encoding, value) as typeof value);
  return isInstantText(field, encoding) ? `STR_TO_MILLIS(${bound})` : bound;
}

export function isInstantText(field: Field, encoding: Encoding): boolean {
  return field.valueType === "date-time" && !epochScale(encoding);
}

/** The same as `decimalKey` gives. */
function textKey(text: string): string {
  const size = `LTRIM(${text}, "+-0")`;
  const key = `TO_STRING(5000 + POSITION(${size} || ".", ".")) || RTRIM(REPLACE(${size}, ".", ""), "0")`;
  const reversed = [...REVERSED_DIGITS].reduce(
    (inner, letter, digit) => `REPLACE(${inner}, "${digit}", "${letter}")`,
    key,
  );
  return `CASE WHEN REGEXP_CONTAINS(${text}, "^-.*[1-9]") THEN "-" || ${reversed} || "~" ELSE ${key} END`;
}

/** The same as `toTime` gives. */
function timeKey(text: string): string {
  // The digits at the start of the text, padded to a width. The 1 in front keeps their zeros.
  const digits = (from: string, width: number) =>
    `(TO_NUMBER(SUBSTR("1" || REGEXP_REPLACE(${from}, "[^0-9].*", "") || "000000", 0, ${width + 1})) - ${10 ** width})`;
  const after = (pattern: string) =>
    `REGEXP_REPLACE(${text}, "^${pattern}", "")`;
  const offset = "[^+-]*[+-]?";
  const seconds = `(${digits(text, 2)} * 60 + ${digits(after("..:"), 2)}) * 60 + ${digits(after("..:..:?"), 2)}`;
  const east = `CASE WHEN ${text} LIKE "%-%" THEN -1 ELSE 1 END * (${digits(after(offset), 2)} * 60 + ${digits(after(offset + "[0-9]*:?"), 2)})`;
  return `(((${seconds}) * 1000000 + ${digits(after("[^.]*[.]?"), 6)}) * ${OFFSET_ROOM} - ${east} * ${60e6 * OFFSET_ROOM + 1})`;
}
