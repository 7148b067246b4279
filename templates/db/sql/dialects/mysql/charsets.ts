// MySQL refuses to compare a column with text that its character set cannot hold.

import type { Value } from "../../../../query/values.js";
import type { Comparator } from "../../../compare-values.js";
import type { Bindings } from "../../bindings.js";
import { SIGNS } from "../../columns/form.js";
import type { SqlOperand } from "../../dialect.js";

/** MySQL's latin1 is Windows-1252. */
const BEYOND_LATIN1 = /[^ -~\s\xa0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ\p{Cc}]/u;

/** A test that the column cannot hold the text. Undefined if every usual character set can. */
function lacks(
  { type, place, column }: SqlOperand,
  value: Value,
): string | undefined {
  const isText =
    (type === "string" || type === "enum") && place.path.length === 0;
  if (!isText || !BEYOND_LATIN1.test(value as string)) return undefined;
  if (/[\ud800-\udfff]/.test(value as string))
    return `CHARSET(${column}) NOT IN ('utf8mb4', 'utf16', 'utf16le', 'utf32', 'gb18030', 'binary')`;
  // Only MariaDB takes CHARSET for a constant. On MySQL it would cost all such text its index.
  return `(0 /*M! OR CHARSET(${column}) IN ('latin1', 'ascii') */)`;
}

/** NULL, which equals nothing, where the column cannot hold the text. */
export function bindText(
  value: string,
  operand: SqlOperand,
  bindings: Bindings,
): string {
  const test = lacks(operand, value);
  const placeholder = bindings.add(value);
  return test ? `IF(${test}, NULL, ${placeholder})` : placeholder;
}

/** A range whose bound the column may be unable to hold. Such a column is then converted. */
export function beyondCharset(
  operand: SqlOperand,
  relation: Comparator,
  value: Value,
  bindings: Bindings,
): string | undefined {
  const test = relation !== "eq" && lacks(operand, value);
  if (!test) return undefined;
  const { sql } = operand;
  const usual =
    sql + SIGNS[relation] + bindText(value as string, operand, bindings);
  return `(${usual} OR ${test} AND CONVERT(${sql} USING utf8mb4)${SIGNS[relation]}${bindings.add(value as string)})`;
}
