// Decimals, times and bytes on SQLite. A decimal is an integer, a real or text, as its column's
// affinity made it. Every number sorts before any text, so `< ''` tells them apart on an index.

import type { Value } from "../../../../query/values.js";
import {
  decimalKey,
  decimalOf,
  fitsInt64,
  relationToNearest,
  REVERSED_DIGITS,
  toDecimal,
  truncate,
} from "../../../columns/decimals.js";
import { OFFSET_ROOM, timeOf } from "../../../columns/times.js";
import type { Bindings } from "../../bindings.js";
import {
  expressionForm,
  NO_ROW,
  oneOf,
  SIGNS,
  type ColumnForm,
  type ColumnSql,
} from "../../columns/form.js";
import type { SqlOperand } from "../../dialect.js";
import { quoteText } from "../../names.js";

/** Every spelling of a decimal of so few digits is read as the same double. */
const SHORT = 15;

export const sqliteColumns: ColumnSql = {
  literal: quoteText,
  asText,
  // A whole number in a REAL column would be spelt 7.0, where a cursor has 7.
  prefixed: (prefix, held) =>
    `'${prefix}' || CASE WHEN typeof(${held}) = 'real' AND ${held} = CAST(${held} AS INTEGER) THEN CAST(${held} AS INTEGER) ELSE ${held} END`,
  zero: "0",
  decimal,
  digits: (decimal, bindings) =>
    fitsInt64(decimal)
      ? `CAST(${bindings.add(decimal)} AS INTEGER)`
      : bindings.add(decimal),
  time: ({ held }) =>
    expressionForm(timeKey(held), held, (value, bindings) =>
      bindings.add(timeOf(value).key),
    ),
  // `unhex` is too recent.
  bytes: (hex) => `X'${hex}'`,
  showBytes: (held) => `nullif(hex(${held}), '')`,
  holdsNoText: (column, from) =>
    `typeof((SELECT ${column}${from} WHERE ${column} IS NOT NULL LIMIT 1)) <> 'text'`,
};

function asText(held: string): string {
  return `CAST(${held} AS TEXT)`;
}

/** Drivers round a large integer, and SQLite rounds a real that it turns into text. */
export function showNumber(held: string): string {
  return `CASE typeof(${held}) WHEN 'integer' THEN ${asText(held)} ELSE ${held} END`;
}

function decimal({ held, field, place }: SqlOperand): ColumnForm {
  const textForm = (text: string) =>
    expressionForm(textKey(text), text, (value, bindings) =>
      bindings.add(decimalKey(decimalOf(value))),
    );
  const against: ColumnForm["against"] = (relation, { held: sql }) =>
    `CASE WHEN ${held} < '' AND ${sql} < '' THEN ${held}${SIGNS[relation]}${sql} ELSE ${textKey(asText(held))}${SIGNS[relation]}${textKey(asText(sql))} END`;
  // JSON may mix numbers and text.
  if (place.path.length > 0) return { ...textForm(asText(held)), against };
  const text = textForm(held);
  const numbers = numberForm(held);
  if (place.storage === "text") return { ...text, against };
  if (place.storage === "native") return { ...numbers, against };

  return {
    sorted: `CASE WHEN ${held} < '' THEN ${held} ELSE ${text.sorted} END`,
    shown: numbers.shown,
    indexed: held,
    unlessText: numbers,
    against,
    compare(relation, value, bindings) {
      const exact = decimalOf(value);
      // Beside a CAST, text is read as a number too. With no OR, an index keeps its order.
      if (field.format !== "decimal" && fitsInt64(exact))
        return numbers.compare(relation, value, bindings);
      const near = Number(exact);
      const cast = (bound: number) => `CAST(${bindings.add(bound)} AS NUMERIC)`;
      if (relation === "eq" && exact.length <= SHORT)
        return `${held} = ${cast(near)} AND (${held} < '' OR ${text.compare("eq", value, bindings)})`;
      // Such text is rounded to a double, so this range is a little wide.
      const slack = Math.abs(near) * 1e-14 + 1e-300;
      const tests: string[] = [];
      if (slack < 1e290 && !relation.startsWith("lt"))
        tests.push(`${held} > ${cast(near - slack)}`);
      if (slack < 1e290 && !relation.startsWith("gt"))
        tests.push(`${held} < ${cast(near + slack)}`);
      tests.push(
        `CASE WHEN ${held} < '' THEN ${numbers.compare(relation, value, bindings)} ELSE ${text.compare(relation, value, bindings)} END`,
      );
      return tests.join(" AND ");
    },
    among(values, bindings) {
      const exact = values.map(decimalOf);
      const isWhole = field.format !== "decimal" && exact.every(fitsInt64);
      if (!isWhole && exact.some(({ length }) => length > SHORT))
        return `(${held} < '' AND ${numbers.among(values, bindings)} OR ${held} >= '' AND ${text.among(values, bindings)})`;
      // A subquery reads text as a number, which a list would not.
      const rows = exact.map(
        (one) => `(${bindings.add(isWhole ? one : Number(one))})`,
      );
      const near = `${held} IN (SELECT CAST(column1 AS NUMERIC) FROM (VALUES ${rows.join(", ")}))`;
      return isWhole
        ? near
        : `${near} AND (${held} < '' OR ${text.among(values, bindings)})`;
    },
  };
}

/** A real stands for its shortest spelling, as in the record. */
function numberForm(held: string): ColumnForm {
  const bind = (near: string, bindings: Bindings) =>
    fitsInt64(near)
      ? `CAST(${bindings.add(near)} AS INTEGER)`
      : bindings.add(Number(near));
  return {
    sorted: held,
    shown: showNumber(held),
    compare(asked, value, bindings) {
      const near = nearestNumber(value);
      const relation = relationToNearest(asked, decimalOf(value), near);
      return relation ? held + SIGNS[relation] + bind(near, bindings) : NO_ROW;
    },
    among(values, bindings) {
      const exact = values
        .map(decimalOf)
        .filter((value) => nearestNumber(value) === value);
      return oneOf(
        held,
        exact.map((value) => bind(value, bindings)),
      );
    },
  };
}

function nearestNumber(value: Value): string {
  const exact = decimalOf(value);
  const whole = truncate(exact, 0);
  if (fitsInt64(whole) && (whole === exact || !Number.isSafeInteger(+whole)))
    return whole;
  return toDecimal(
    Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, +exact)),
  )!;
}

/** The same as `decimalKey` gives. */
function textKey(text: string): string {
  const size = `ltrim(${text}, '+-0')`;
  const key = `(4999 + instr(${size} || '.', '.')) || rtrim(replace(${size}, '.', ''), '0')`;
  const reversed = [...REVERSED_DIGITS].reduce(
    (inner, letter, digit) => `replace(${inner}, '${digit}', '${letter}')`,
    key,
  );
  return `CASE WHEN ${text} GLOB '-*[1-9]*' THEN '-' || ${reversed} || '~' ELSE ${key} END`;
}

/** The same as `toTime` gives. A CAST reads as much of the text as is a number. */
function timeKey(text: string): string {
  const whole = (digits: string) => `CAST(${digits} AS INTEGER)`;
  const offset = `ltrim(${text}, '0123456789:.Zz')`;
  const east = `(1 - 2 * (${text} GLOB '*-*')) * (${whole(`substr(${offset}, 2, 2)`)} * 60 + ${whole(`substr(${offset}, 5)`)})`;
  const minutes = `${whole(text)} * 60 + ${whole(`substr(${text}, 4)`)}`;
  const microseconds = whole(
    `round((substr(${text}, 6, 1) = ':') * CAST(substr(${text}, 7, 9) AS REAL) * 1e6)`,
  );
  return `(((${minutes}) * 60000000 + ${microseconds}) * ${OFFSET_ROOM} - ${east} * ${60e6 * OFFSET_ROOM + 1})`;
}
