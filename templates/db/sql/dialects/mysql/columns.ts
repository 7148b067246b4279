// Decimals, times and bytes on MySQL, where the column may be of their own type or of text.

import type { Value } from "../../../../query/values.js";
import {
  decimalOf,
  relationToNearest,
  truncate,
  wholeDigits,
} from "../../../columns/decimals.js";
import { OFFSET_ROOM, timeOf, UTC_OFFSET } from "../../../columns/times.js";
import type { Comparator } from "../../../compare-values.js";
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
import { quoteText, utf8 } from "../../names.js";

const MAX_DIGITS = 65;
const MAX_SCALE = 30;

export const mysqlColumns: ColumnSql = {
  literal: (text) =>
    /^[\w .:-]*$/.test(text) ? quoteText(text) : hexLiteral(text),
  // Unlike a CAST, it keeps the column's collation.
  asText: (held) => `CONCAT(${held})`,
  prefixed: (prefix, held) =>
    `CAST(CONCAT('${prefix}', CONVERT(${held} USING utf8mb4)) AS BINARY)`,
  zero: "0",
  decimal,
  time,
  digits: bindDecimal,
  bytes: (hex, bindings) => `UNHEX(${bindings.add(hex)})`,
  showBytes: (held) => `HEX(${held})`,
  // Of an aggregate, since MySQL takes CHARSET of a column for no constant.
  holdsNoText: (column, from) =>
    `(SELECT CHARSET(MAX(${column}))${from} WHERE 1 = 0) = 'binary'`,
};

export function hexLiteral(text: string): string {
  const bytes = utf8(text).map((byte) => byte.toString(16).padStart(2, "0"));
  return `_utf8mb4 X'${bytes.join("")}'`;
}

/** Chooses by what the schema says of the column. If nothing, `either` has to serve both kinds. */
function byStorage(
  { place }: SqlOperand,
  native: ColumnForm,
  text: ColumnForm,
  either: Partial<ColumnForm>,
): ColumnForm {
  if (place.storage === "native") return native;
  if (place.storage === "text" || place.path.length > 0) return text;
  return { ...text, ...either, unlessText: native };
}

function decimal(operand: SqlOperand): ColumnForm {
  const { held } = operand;
  const shown = `CAST(${held} AS CHAR)`;
  const native = decimalForm(held, shown);
  const text = decimalForm(
    `CAST(${held} AS DECIMAL(${MAX_DIGITS}, ${MAX_SCALE}))`,
    // What the cast would change is marked, so that reading it fails.
    `CONCAT(${shown}, IF(${shown} REGEXP '^[+-]*[0-9]{${MAX_DIGITS - MAX_SCALE + 1}}|[.][0-9]{${MAX_SCALE}}0*[1-9]', ' (too long)', ''))`,
  );
  // The bare column gives an index its range. Text may be compared as a double, which the cast corrects.
  return byStorage(operand, native, text, {
    compare: (relation, value, bindings) =>
      `${native.compare(INCLUSIVE[relation], value, bindings, true)} AND ${text.compare(relation, value, bindings)}`,
    among: (values, bindings) =>
      `${native.among(values, bindings)} AND ${text.among(values, bindings)}`,
  });
}

const INCLUSIVE = {
  eq: "eq",
  gt: "gte",
  gte: "gte",
  lt: "lte",
  lte: "lte",
} as const;

function bindDecimal(decimal: string, bindings: Bindings): string {
  // Few spellings, since each is a prepared statement of its own.
  const places = decimal.includes(".") ? Math.max(0, scaleFor(decimal)) : 0;
  return `CAST(${bindings.add(decimal)} AS DECIMAL(${MAX_DIGITS}, ${places}))`;
}

function decimalForm(sorted: string, shown: string) {
  return {
    sorted,
    shown,
    compare(
      asked: Comparator,
      value: Value,
      bindings: Bindings,
      isLoose = false,
    ) {
      const exact = decimalOf(value);
      const near = nearestDecimal(exact);
      const relation = isLoose ? asked : relationToNearest(asked, exact, near);
      return relation
        ? sorted + SIGNS[relation] + bindDecimal(near, bindings)
        : NO_ROW;
    },
    among(values: readonly Value[], bindings: Bindings) {
      const held = values
        .map(decimalOf)
        .filter((exact) => nearestDecimal(exact) === exact);
      return oneOf(
        sorted,
        held.map((exact) => bindDecimal(exact, bindings)),
      );
    },
  };
}

function scaleFor(decimal: string): number {
  return Math.min(MAX_SCALE, MAX_DIGITS - wholeDigits(decimal));
}

function nearestDecimal(exact: string): string {
  const scale = scaleFor(exact);
  return scale < 0
    ? exact.replace(/\d.*/, "9".repeat(MAX_DIGITS))
    : truncate(exact, scale);
}

function time(operand: SqlOperand): ColumnForm {
  const { held } = operand;
  const shown = `CAST(${held} AS CHAR)`;
  const text = expressionForm(
    timeKey(shown),
    shown,
    (value, bindings) =>
      `CAST(${bindings.add(String(timeOf(value).key))} AS SIGNED)`,
  );
  const bare = expressionForm(
    held,
    shown,
    (value, bindings) =>
      // With no CONCAT, MySQL reads a prepared value as a date-time first.
      `CAST(CONCAT(${bindings.add(timeOf(value).clock.slice(0, 15))}) AS TIME(6))`,
  );
  // A TIME has no offset and no leap second.
  const isPlain = (value: Value) =>
    timeOf(value).offset === UTC_OFFSET && !timeOf(value).clock.endsWith(":60");
  const native: ColumnForm = {
    ...bare,
    compare: (relation, value, bindings) =>
      (isPlain(value) ? bare : text).compare(relation, value, bindings),
    among: (values, bindings) =>
      (values.every(isPlain) ? bare : text).among(values, bindings),
  };
  return { ...byStorage(operand, native, text, {}), common: text.sorted };
}

/** The same as `toTime` gives. */
function timeKey(text: string): string {
  const number = (digits: string) =>
    `CAST(CONCAT('0', ${digits}) AS DECIMAL(9, 6))`;
  const offset = `REGEXP_SUBSTR(CONCAT(${text}, '+00'), '[+-][0-9:]*')`;
  const east = `IF(${text} LIKE '%-%', -1, 1) * (${number(`SUBSTR(${offset}, 2, 2)`)} * 60 + ${number(`SUBSTR(${offset}, 5, 2)`)})`;
  const seconds = number(
    `REGEXP_REPLACE(SUBSTR(${text}, 6, 10), '^:|[Zz+-].*', '')`,
  );
  const minutes = `${number(`LEFT(${text}, 2)`)} * 60 + ${number(`SUBSTR(${text}, 4, 2)`)}`;
  return `CAST(((${minutes}) * 60 + ${seconds}) * ${1e6 * OFFSET_ROOM} - ${east} * ${60e6 * OFFSET_ROOM + 1} AS SIGNED)`;
}
