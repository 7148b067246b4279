// Between a filter's values and BSON's.

import type { Field } from "../../query/contract.js";
import type { CursorValue } from "../../query/cursor.js";
import { toInstant } from "../../query/dates.js";
import { readNumber } from "../../query/literals.js";
import { holdsDigits, type Value } from "../../query/scalars.js";
import { toDecimal } from "../columns/decimals.js";
import { epochScale, toStored } from "../columns/encodings.js";
import { isEncoded, readEncodedCursor } from "../columns/read.js";
import { comparedType } from "../compared-type.js";
import { hasOwn } from "../record.js";
import type { RelatedPredicate } from "../relations/types.js";
import { placeOf, type Storage } from "../storage.js";
import { toCursorValue } from "../stored-values.js";
import { isSortedAsNumber } from "./digit-sorts.js";
import { holdsDates, type Document } from "./fields.js";

export interface MongoContext {
  readonly storage: Storage;
  readonly ObjectId: (new (hex: string) => unknown) | undefined;
  readonly UUID?: (new (hex: string) => unknown) | undefined;
  readonly lookups?: Lookups;
}

/** Writes the test of a relation, and adds the stages that the test needs. */
export interface Lookups {
  test(predicate: RelatedPredicate): Document;
}

export function holdsObjectIds(storage: Storage, field: Field): boolean {
  return placeOf(storage, field).storage === "objectId";
}

/** Only a cursor has one: the exact text of a Decimal128, which no double equals. */
export function isDecimalText(field: Field, value: Value): value is string {
  return (
    field.valueType === "number" &&
    typeof value === "string" &&
    value.includes(".")
  );
}

/** False of a value that the field's BSON type cannot hold, and that so equals nothing. */
export function isStorable(
  storage: Storage,
  field: Field,
  value: Value,
): boolean {
  if (holdsObjectIds(storage, field))
    return /^[\da-f]{24}$/.test(value as string);
  return (
    field.valueType !== "date-time" ||
    !holdsDates(storage, field) ||
    toInstant(value as string).endsWith("000Z")
  );
}

/** A date-time is cut to its millisecond. */
export function toBson(
  { storage, ObjectId, UUID }: MongoContext,
  field: Field,
  value: Value,
): unknown {
  if (holdsObjectIds(storage, field)) return new ObjectId!(value as string);
  const place = placeOf(storage, field);
  if (place.storage === "binary") return new UUID!(value as string);
  if (place.storage === "uppercase" || epochScale(place))
    return toStored(place, value);
  switch (comparedType(field)) {
    case "date":
      return holdsDates(storage, field) ? new Date(value as string) : value;
    case "date-time": {
      const instant = toInstant(value as string);
      return holdsDates(storage, field)
        ? new Date(instant.slice(0, 23) + "Z")
        : instant;
    }
    case "integer":
    case "number": {
      const number = typeof value === "string" ? readNumber(value) : value;
      // The driver would wrap round what does not fit a signed 64-bit integer.
      return typeof number === "bigint" && BigInt.asIntN(64, number) !== number
        ? Number(number)
        : number;
    }
    case "string":
    case "enum":
    case "boolean":
    case "uuid":
      return value;
  }
}

interface BsonValue {
  readonly _bsontype?: unknown;
  toString(): string;
  toJSON?(): unknown;
}

/** The type's name, if it is one of the driver's classes and no document that merely has the key. */
function bsonType(value: unknown): unknown {
  const isInstance =
    typeof value === "object" && value !== null && !hasOwn(value, "_bsontype");
  return isInstance ? (value as BsonValue)._bsontype : undefined;
}

export function fromBson(value: BsonValue): unknown {
  const type = bsonType(value);
  if (type === undefined) return value;
  if (type === "Long") return BigInt(value.toString());
  if (type === "Decimal128") return Number(value.toString());
  return value.toJSON?.() ?? value.toString();
}

export function cursorValueOf(
  storage: Storage,
  field: Field,
  stored: unknown,
): CursorValue {
  checkStoredType(storage, field, stored);
  const type = bsonType(stored);
  if (type === "Decimal128" && field.type === "number")
    return plainDecimal(String(stored));
  const isDigits = type !== undefined && holdsDigits(field);
  const plain = isDigits
    ? (toDecimal(stored) ?? stored)
    : type === undefined
      ? stored
      : fromBson(stored as BsonValue);
  if (isEncoded(storage, field))
    return readEncodedCursor(storage, field, plain);
  // The driver makes a number of a Long of exactly 2^53, which a cursor holds as text.
  return field.type === "integer" && (plain === 2 ** 53 || plain === -(2 ** 53))
    ? String(plain)
    : toCursorValue(field, plain);
}

/** MongoDB compares only within a type, so a cursor of another would end the list early. */
function checkStoredType(
  storage: Storage,
  field: Field,
  stored: unknown,
): void {
  if (stored === null || stored === undefined) return;
  const [found, mend] = findMismatch(storage, field, stored) ?? [];
  if (found)
    throw new Error(
      `${field.pointer} of ${storage.contract.spec.name} is stored as ${found}, so paging would lose rows. ${mend}`,
    );
}

function findMismatch(
  storage: Storage,
  field: Field,
  stored: unknown,
): [found: string, mend: string] | undefined {
  const type = bsonType(stored);
  const isObjectId = type === "ObjectId";
  if (isObjectId !== holdsObjectIds(storage, field)) {
    return isObjectId
      ? ["an ObjectId", 'Give it "storage": "objectId".']
      : ["no ObjectId", 'Remove its "storage".'];
  }
  if (stored instanceof Date !== holdsDates(storage, field)) {
    return stored instanceof Date
      ? ["a date", 'Give it a date or date-time "format", and no "storage".']
      : ["text", 'Give it "storage": "text".'];
  }
  if (type === "Binary" && placeOf(storage, field).storage !== "binary")
    return ["binary", 'If it is a UUID, give it "storage": "binary".'];
  if (typeof stored === "string" && isSortedAsNumber(storage, field))
    return ["text", 'Give it "storage": "text".'];
  // Beside a decimal, MongoDB keeps 15 digits of a double.
  if (
    typeof stored === "number" &&
    holdsDigits(field) &&
    !Number.isInteger(stored) &&
    +stored.toPrecision(15) !== stored
  )
    return ["a double of more than 15 digits", "Store it as a Decimal128."];
  const isNumber = field.type === "integer" || field.type === "number";
  return isNumber && typeof stored === "string"
    ? ["text", "Store it as a number."]
    : undefined;
}

/** `1.5E-7` as `0.00000015`, always with a point. Null for NaN and the infinities. */
function plainDecimal(text: string): string | null {
  const [, sign, whole, decimals = "", exponent = 0] =
    /^(-?)(\d+)(?:\.(\d+))?(?:E(.+))?$/.exec(text) ?? [];
  if (whole === undefined) return null;
  const point = whole.length + Number(exponent);
  const digits =
    "0".repeat(Math.max(1 - point, 0)) +
    (whole + decimals).padEnd(point + 1, "0");
  return `${sign}${digits.slice(0, Math.max(point, 1))}.${digits.slice(Math.max(point, 1))}`;
}
