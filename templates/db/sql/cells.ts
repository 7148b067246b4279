// What a driver gives for one output, in JSON's types. `readFields` then holds it to its field's type.

import type { Field } from "../../query/contract.js";
import type { CursorValue } from "../../query/cursor.js";
import { isDate, isDateTime } from "../../query/dates.js";
import { show } from "../../query/messages.js";
import { covers } from "../../query/pointer.js";
import { holdsDigits } from "../../query/scalars.js";
import { normalize } from "../../query/values.js";
import { toDecimal } from "../columns/decimals.js";
import { epochScale } from "../columns/encodings.js";
import { isEncoded, readEncodedCursor, refuseStored } from "../columns/read.js";
import { comparedType } from "../compared-type.js";
import { put, valueAt } from "../record.js";
import type { Column, Storage } from "../storage.js";
import { shortInstant, toJson } from "../stored-values.js";
import { TEXT_FOR_BOOLEAN } from "./columns/form.js";
import {
  readExactly,
  readInstant,
  readJson,
  readJsonDigits,
  readNearest,
} from "./stored-text.js";
import { usualInstant, usualInteger } from "./usual-cells.js";

export function readColumn(
  storage: Storage,
  column: Column,
  value: unknown,
): unknown {
  const { field, property, pointer } = column;
  if (value === null) return null;
  if (field && field.type !== "array") {
    if (property.stored || epochScale(property))
      return toJson(storage, value, pointer);
    if (field.type === "boolean")
      return (
        readBoolean(value) ?? (value === TEXT_FOR_BOOLEAN ? "text" : value)
      );
    if (typeof value === "string")
      return readScalar(field, value, property.storage === "text");
  } else if (typeof value === "string" && !property.plain) {
    const parsed = withExactDigits(
      storage,
      column,
      value,
      parseColumn(storage, column, value),
    );
    return property.storage === "array" &&
      field?.valueType === "date-time" &&
      Array.isArray(parsed)
      ? parsed.map((item: unknown) =>
          typeof item === "string" ? readScalar(field, item, false) : item,
        )
      : parsed;
  }
  return toJson(storage, value, pointer);
}

function parseColumn(
  { spec }: Storage,
  { name, field }: Column,
  text: string,
): unknown {
  try {
    return readJson(text);
  } catch {
    // A property of no one type may be kept as plain text.
    if (!field && !/^\s*[[{]/.test(text)) return text;
    // The text is left out: it may hold what is hidden.
    throw new Error(
      `The column ${show(name)} of ${show(spec.table.join("."))} holds text that is not JSON, where the schema has an object or an array.`,
    );
  }
}

/** Where JSON has a number for a decimal, takes its digits, which parsing would round. */
function withExactDigits(
  storage: Storage,
  column: Column,
  text: string,
  parsed: unknown,
): unknown {
  let digits: unknown;
  for (const field of storage.contract.fields.values()) {
    if (
      !holdsDigits(field) ||
      !covers(column.pointer, field.pointer) ||
      typeof parsed !== "object"
    )
      continue;
    const path = field.path.slice(column.names.length);
    const exact = valueAt((digits ??= readJsonDigits(text)), path);
    if (path.length === 0) return exact;
    if (exact !== undefined)
      put(
        valueAt(parsed, path.slice(0, -1)) as object,
        String(path[path.length - 1]),
        exact,
      );
  }
  return parsed;
}

/** Any number but 0 is true. Undefined for other text. */
function readBoolean(value: unknown): boolean | undefined {
  if (typeof value === "boolean") return value;
  const number = toDecimal(value);
  return number === undefined || value === TEXT_FOR_BOOLEAN
    ? undefined
    : number !== "0";
}

function readScalar(field: Field, text: string, asStored: boolean): unknown {
  const type = comparedType(field);
  if (type === "date-time") {
    const instant = !(asStored && isDateTime(text)) && readInstant(text);
    return instant ? shortInstant(instant) : text;
  }
  if ((type !== "integer" && type !== "number") || !toDecimal(text))
    return text;
  return type === "integer" ? readExactly(text) : readNearest(text);
}

export function readCursorValue(
  storage: Storage,
  field: Field,
  value: unknown,
): CursorValue {
  if (value === null) return null;
  if (isEncoded(storage, field))
    return readEncodedCursor(storage, field, value);
  // Paging on from Infinity, or from a zero date, would lose rows without a word.
  return exactValue(field, value) ?? refuseStored(storage, field, value);
}

function exactValue(field: Field, value: unknown): CursorValue | undefined {
  const type = comparedType(field);
  if (type === "boolean") return readBoolean(value);
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const text = String(value);
  switch (type) {
    case "integer":
    case "number": {
      const whole = usualInteger(value);
      if (whole !== undefined) return whole;
      if (!toDecimal(text) || !Number.isFinite(Number(text))) return undefined;
      if (field.type === "integer" && toDecimal(text)!.includes("."))
        return undefined;
      return typeof value === "number" ? value : readExactly(text);
    }
    case "date-time":
      return usualInstant(text);
    case "date":
      return isDate(text) ? text : undefined;
    case "uuid":
      return normalize(field, text) === undefined ? undefined : text;
    case "string":
    case "enum":
      return text;
  }
}
