// Decimals, times and bytes on PostgreSQL. A cast to a column's very own type is nothing, so its index serves.

import type { Value } from "../../../../query/values.js";
import { decimalOf, fitsInt64 } from "../../../columns/decimals.js";
import { timeOf, UTC_OFFSET } from "../../../columns/times.js";
import type { Bindings } from "../../bindings.js";
import {
  expressionForm,
  type ColumnForm,
  type ColumnSql,
} from "../../columns/form.js";
import type { SqlOperand } from "../../dialect.js";
import { quoteText } from "../../names.js";

export const postgresColumns: ColumnSql = {
  // An E string means the same under any standard_conforming_strings. The backslash is in
  // octal, since Knex drops one that stands before a ?.
  literal: (text) =>
    text.includes("\\")
      ? "E" + quoteText(text.replace(/\\/g, "\\134"))
      : quoteText(text),
  asText: (held) => `${held}::text`,
  prefixed: (prefix, held) => `('${prefix}' || ${held}::text) COLLATE "C"`,
  zero: "'0'",

  decimal,
  holdsNoText: (column) =>
    `pg_typeof(CASE WHEN false THEN ${column} END)::text IN ('numeric', 'bigint', 'integer', 'smallint')`,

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

function decimal({ held, field, place }: SqlOperand): ColumnForm {
  const shown = `${held}::text`;
  const bind = (value: Value, bindings: Bindings) => {
    const digits = decimalOf(value);
    // As text first, or a driver might pass it through a double.
    return `${bindings.add(digits)}::text::${fitsInt64(digits) ? "bigint" : "numeric"}`;
  };
  if (place.storage === "native") return expressionForm(held, shown, bind);
  const isColumn = place.path.length === 0;
  if (isColumn && field.format === "int64")
    return expressionForm(`${held}::bigint`, shown, bind);
  const cast = expressionForm(`${held}::numeric`, shown, bind);
  if (!isColumn || place.storage === "text") return cast;
  // The cast drops the scale of a numeric(10, 2), and its index then serves a filter but no order.
  // A cursor's value has no type, so that the statement is valid on a column of text too.
  const unlessText = expressionForm(held, shown, (value, bindings) =>
    bindings.add(decimalOf(value)),
  );
  return { ...cast, indexed: held, unlessText };
}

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
