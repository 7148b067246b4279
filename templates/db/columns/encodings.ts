// The storages under which a column holds other values than the record does.

import type { Field } from "../../query/contract.js";
import { isDateTime, toInstant } from "../../query/dates.js";
import { InvalidValueError } from "../../query/errors.js";
import type { Value } from "../../query/values.js";
import type { StorageKind, StoredMembers } from "../storage-spec.js";
import { toDecimal } from "./decimals.js";

export interface Encoding {
  readonly storage?: StorageKind | undefined;
  readonly stored?: StoredMembers | undefined;
}

/** For a date-time that is stored as a number, how many decimals a microsecond takes. */
export function epochScale({ storage }: Encoding): number | undefined {
  return storage === "epochSeconds"
    ? 6
    : storage === "epochMillis"
      ? 3
      : undefined;
}

/** What the column holds for a value of the field. A binary UUID is left to the back end. */
export function toStored(encoding: Encoding, value: Value): Value {
  const { storage, stored } = encoding;
  if (stored)
    return (
      stored.find(([member]) => member === value)?.[1] ??
      retiredCode(encoding, value)
    );
  if (storage === "uppercase") return (value as string).toUpperCase();
  const scale = epochScale(encoding);
  return scale ? toEpoch(value as string, scale) : value;
}

/** A cursor holds it in the type of the members, which may not be that of the codes. */
function retiredCode({ stored }: Encoding, value: Value): Value {
  return typeof stored![0]?.[1] === "number"
    ? Number(value) || 0
    : String(value);
}

function toEpoch(dateTime: string, scale: number): number {
  const instant = toInstant(dateTime);
  const seconds = Date.parse(instant.slice(0, 19) + "Z") / 1000;
  const microseconds =
    BigInt(seconds) * BigInt(1e6) + BigInt(instant.slice(20, 26));
  return Number(`${microseconds}e-${scale}`);
}

/** The instant in UTC with six decimals, or undefined if the value is no number within the years 1 to 9999. */
export function fromEpoch(value: unknown, scale: number): string | undefined {
  const decimal = toDecimal(value);
  if (decimal === undefined) return undefined;
  const microseconds = BigInt(
    toDecimal(`${decimal}e${scale}`)!.replace(/\..*/, ""),
  );
  const fraction = (Number(microseconds % BigInt(1e6)) + 1e6) % 1e6;
  const second = new Date(
    Number(microseconds - BigInt(fraction)) / 1000,
  ).toJSON() as string | null;
  const instant = `${second?.slice(0, -5)}.${String(fraction).padStart(6, "0")}Z`;
  return isDateTime(instant) ? instant : undefined;
}

/** Two fields can be compared only where equal values are stored alike. */
export function checkStoredAlike(
  field: Field,
  own: Encoding,
  other: Field,
  others: Encoding,
): void {
  const spell = ({ storage, stored }: Encoding) =>
    JSON.stringify([
      /^(epoch|binary|uppercase)/.test(storage ?? "") && storage,
      stored,
    ]);
  if (spell(own) === spell(others)) return;
  throw new InvalidValueError(
    `Cannot compare ${field.pointer} with ${other.pointer}: the database stores them in different forms.`,
  );
}
