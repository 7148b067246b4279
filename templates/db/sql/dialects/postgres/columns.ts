// Decimals, times and bytes on PostgreSQL. A cast to a column's own type is nothing, so its index serves.

import type { Value } from "../../../../query/values.js";
import { decimalOf, fitsInt64 } from "../../../columns/decimals.js";
import { timeOf, UTC_OFFSET } from "../../../columns/times.js";
import { expressionForm, type ColumnSql } from "../../columns/form.js";
import { quoteText } from "../../names.js";

export const postgresColumns: ColumnSql = {
  // An E string means the same under any standard_conforming_strings.
  literal: (text) =>
    text.includes("\\")
      ? "E" + quoteText(text.replace(/\\/g, "\\\\"))
      : quoteText(text),
  asText: (held) => `${held}::text`,
  prefixed: (prefix, held) => `('${prefix}' || ${held}::text) COLLATE "C"`,
  zero: "'0'",

  decimal({ held, field, place }) {
    const isBigint = field.format === "int64" && place.path.length === 0;
    const cast =
      place.storage === "native" ? "" : isBigint ? "::bigint" : "::numeric";
    return expressionForm(held + cast, `${held}::text`, (value, bindings) => {
      const decimal = decimalOf(value);
      // As text first, or a driver might pass it through a double.
      return `${bindings.add(decimal)}::text::${fitsInt64(decimal) ? "bigint" : "numeric"}`;
    });
  },

  time({ held, place }) {
    const text = `${held}::text`;
    // With no offset it is UTC, not the session's zone.
    const sorted = `(${text} || CASE WHEN ${text} ~ '[Zz+-]' THEN '' ELSE 'Z' END)::timetz`;
    const spell = (value: Value) => timeOf(value).clock + timeOf(value).offset;
    const parsed = {
      ...expressionForm(
        sorted,
        text,
        (value, bindings) => `${bindings.add(spell(value))}::text::timetz`,
      ),
      // Parsing a time is not immutable.
      indexed: held,
    };
    if (place.storage !== "native") return parsed;
    const bare = expressionForm(held, text, (value, bindings) =>
      bindings.add(spell(value)),
    );
    // A `time` column would drop the operand's offset.
    const isUtc = (value: Value) => timeOf(value).offset === UTC_OFFSET;
    return {
      ...bare,
      compare: (relation, value, bindings) =>
        (isUtc(value) ? bare : parsed).compare(relation, value, bindings),
      among: (values, bindings) =>
        (values.every(isUtc) ? bare : parsed).among(values, bindings),
      common: sorted,
    };
  },

  digits: (decimal, bindings) => bindings.add(decimal),
  bytes: (hex, bindings) => `decode(${bindings.add(hex)}, 'hex')`,
  showBytes: (held) => `encode(${held}, 'hex')`,
};

/** Drivers and ORMs wrap the server's error, and keep its code in different places. */
export function rejectionIn(error: unknown): string | undefined {
  const { code, message, cause } = (error ?? {}) as Record<string, unknown>;
  const text = String(message);
  if (
    code === "22P02" ||
    code === "22007" ||
    /invalid input (value|syntax) for/.test(text)
  )
    return text;
  return cause ? rejectionIn(cause) : undefined;
}
