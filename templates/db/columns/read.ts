// What a row holds for a field, as the record's value. A value that is not of the field's type is
// an error: it never becomes nil or garbled text.

import type { Field } from "../../query/contract.js";
import type { CursorValue } from "../../query/cursor.js";
import { isDate } from "../../query/dates.js";
import { show } from "../../query/messages.js";
import { covers } from "../../query/pointer.js";
import { holdsDigits, SCALARS } from "../../query/scalars.js";
import { put, valueAt } from "../record.js";
import { placeOf, type Storage } from "../storage.js";
import { shortInstant, toComparable } from "../stored-values.js";
import { printed, toDecimal } from "./decimals.js";
import { epochScale, fromEpoch, toStored, type Encoding } from "./encodings.js";
import { toTime } from "./times.js";

/** Where a value comes from. Rows in memory have the schema's own values, whatever a database would store. */
export type Origin = "database" | "memory";

/** The fields that a query's `fields` covers. */
export function askedFields(
  { contract }: Storage,
  asked: readonly string[] | undefined,
): Field[] {
  const all = [...contract.fields.values()];
  return asked
    ? all.filter((field) => asked.some((one) => covers(one, field.pointer)))
    : all;
}

/** Reads these fields of a record in place, and gives the record. */
export function readFields<Row extends object>(
  storage: Storage,
  record: Row,
  fields: readonly Field[],
  origin: Origin,
): Row {
  for (const field of fields) {
    const { path } = field;
    const held = valueAt(record, path);
    if (held === null || held === undefined) continue;
    const value = readField(storage, field, held, origin);
    if (value !== held)
      put(
        valueAt(record, path.slice(0, -1)) as object,
        String(path[path.length - 1]),
        value,
      );
  }
  return record;
}

/** `held` is in JSON's types, and is not nil. */
export function readField(
  storage: Storage,
  field: Field,
  held: unknown,
  origin: Origin,
): unknown {
  const encoding = origin === "database" ? placeOf(storage, field) : {};
  const read = (one: unknown) =>
    readScalar(field, encoding, one) ?? refuseStored(storage, field, one);
  if (field.type !== "array") return read(held);
  if (!Array.isArray(held)) refuseStored(storage, field, held, "array");
  return held.map((item: unknown) => (item === null ? null : read(item)));
}

/** Whether the field's cursor value has to come from `readEncodedCursor`. */
export function isEncoded(storage: Storage, field: Field): boolean {
  const { stored, storage: kind } = placeOf(storage, field);
  return !!(
    field.format ??
    stored ??
    /^(epoch|binary|uppercase)/.test(kind ?? "")
  );
}

/** What a cursor holds for a field whose stored values may not be the record's. */
export function readEncodedCursor(
  storage: Storage,
  field: Field,
  held: unknown,
): CursorValue {
  if (held === null || held === undefined) return null;
  const value = readField(storage, field, held, "database") as
    string | number | boolean;
  const place = placeOf(storage, field);
  if (epochScale(place) && toStored(place, value) !== Number(held))
    refuseStored(
      storage,
      field,
      held,
      "whole number of microseconds, as a cursor needs",
    );
  if (holdsDigits(field)) return toDecimal(value)!;
  if (field.type !== "enum") return value;
  if (typeof field.values![0] === "string") return String(value);
  return typeof value === "number" ? value : refuseStored(storage, field, held);
}

export function refuseStored(
  storage: Storage,
  field: Field,
  held: unknown,
  wanted: string = field.format ?? field.valueType,
): never {
  const { column } = placeOf(storage, field);
  const found =
    typeof held === "object" ? "bytes, an object or an array" : show(held);
  throw new Error(
    `The column ${show(column.name)} of ${show(storage.spec.table.join("."))} holds ${found} for ${field.pointer}, which is no ${wanted}. ` +
      `Mend the row or the schema${HINTS[field.valueType] ?? ""}.`,
  );
}

const HINTS: Partial<Record<Field["valueType"], string>> = {
  boolean: ': x-ordery\'s "stored" says what stands for true and false',
  "date-time":
    ': a number needs x-ordery\'s "storage", "epochSeconds" or "epochMillis"',
  uuid: ': 16 bytes need x-ordery\'s "storage": "binary"',
};

/** Undefined if it is not of the field's type. */
function readScalar(field: Field, encoding: Encoding, held: unknown): unknown {
  if (typeof held === "object") return undefined;
  if (encoding.stored) return readMember(field, encoding.stored, held);
  const text = printed(held);
  switch (field.valueType) {
    case "string":
      return field.format ? readFormatted(field, held) : text;
    case "integer":
      // MongoDB's driver makes a number of exactly 2^53.
      if (typeof held === "number")
        return Math.abs(held) === 2 ** 53
          ? text
          : Number.isInteger(held)
            ? held
            : undefined;
      return /^-?\d+$/.test(text) ? held : undefined;
    case "number":
      return Number.isFinite(held) || toDecimal(held) ? held : undefined;
    case "boolean":
      // Any other number than 0 is true, as it is to MySQL and SQLite.
      return typeof held === "number"
        ? held !== 0
        : typeof held === "boolean"
          ? held
          : undefined;
    case "date":
      return isDate(text.slice(0, 10)) ? held : undefined;
    case "date-time": {
      const scale = epochScale(encoding);
      if (!scale)
        return isDate(text.slice(0, 10)) && toComparable(field, held)
          ? held
          : undefined;
      const instant = fromEpoch(held, scale);
      return instant && shortInstant(instant);
    }
    case "uuid":
      return readUuid(field, encoding, text);
    case "enum":
      return typeof field.values![0] === "number"
        ? toDecimal(held) && held
        : text;
  }
}

function readFormatted({ format }: Field, held: unknown): string | undefined {
  // PostgreSQL leaves out an offset's minutes when they are zero.
  if (format === "time")
    return toTime(held) && !String(held).includes(" ")
      ? String(held).replace(/[+-]\d\d$/, "$&:00")
      : undefined;
  // Stored text is in plain digits: not every engine could compare any other spelling.
  const text = typeof held === "string" ? held : (toDecimal(held) ?? "");
  if (format === "decimal")
    return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? text : undefined;
  return /^[+-]?\d+(\.0*)?$/.test(text) ? text.replace(/\..*/, "") : undefined;
}

function readUuid(field: Field, { storage }: Encoding, text: string): unknown {
  const spelt =
    storage === "binary"
      ? text.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, "$1-$2-$3-$4-$5")
      : text;
  const uuid = SCALARS.uuid.check(spelt, field);
  return storage === "binary" || storage === "uppercase" ? uuid : uuid && text;
}

function readMember(
  field: Field,
  members: NonNullable<Encoding["stored"]>,
  held: unknown,
): unknown {
  const isNumeric = typeof members[0]?.[1] === "number";
  const code = isNumeric ? toDecimal(held) && Number(held) : String(held);
  const found = members.find((pair) => pair[1] === code);
  if (found) return found[0];
  // A retired member is returned as stored, unless it could be taken for one of today's.
  const isRetired =
    field.valueType === "enum" &&
    !members.some(([member]) => String(member) === String(code));
  return isRetired ? code : undefined;
}
