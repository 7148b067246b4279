// Short cuts for the cells that nearly every row has. Each gives just what `readColumn` and then
// `readField` would, or undefined to leave the cell to them. So a misfit is never read here.

import { isDate, isDateTime } from "../../query/dates.js";
import { SCALARS } from "../../query/scalars.js";
import { epochScale } from "../columns/encodings.js";
import { comparedType } from "../compared-type.js";
import type { Column } from "../storage.js";
import { shortInstant } from "../stored-values.js";
import { readInstant } from "./stored-text.js";

export type ShortCut = (cell: unknown) => unknown;

export const NO_SHORT_CUT: ShortCut = () => undefined;

export function shortCutFor({ field, property }: Column): ShortCut {
  if (
    !field ||
    field.type === "array" ||
    field.format ||
    property.stored ||
    epochScale(property)
  )
    return NO_SHORT_CUT;
  switch (comparedType(field)) {
    case "string":
    case "enum":
      return usualText;
    case "integer":
      return usualInteger;
    case "number":
      return usualNumber;
    case "boolean":
      return usualBoolean;
    case "date":
      return usualDate;
    case "date-time":
      return property.storage === "text" ? usualDateTimeText : usualInstant;
    case "uuid":
      // Any other spelling depends on how it is stored.
      return (cell) =>
        SCALARS.uuid.check(cell, field) === cell ? cell : undefined;
  }
}

const usualText: ShortCut = (cell) =>
  typeof cell === "string" ? cell : undefined;

export const usualInteger = (cell: unknown): number | undefined => {
  if (typeof cell !== "string")
    return Number.isSafeInteger(cell) ? (cell as number) : undefined;
  // Fifteen digits are always below 2^53.
  if (cell.length > 15) return undefined;
  const isNegative = cell[0] === "-";
  let whole = 0;
  for (let at = isNegative ? 1 : 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return undefined;
    whole = whole * 10 + digit;
  }
  if (whole === 0) return cell === "0" ? 0 : undefined;
  return isNegative ? -whole : whole;
};

const usualNumber: ShortCut = (cell) => {
  if (typeof cell !== "string") return Number.isFinite(cell) ? cell : undefined;
  return /^-?\d{1,15}(?:\.\d+)?$/.test(cell) ? Number(cell) : undefined;
};

const usualBoolean: ShortCut = (cell) => {
  if (typeof cell === "boolean") return cell;
  return cell === 0 || cell === 1 ? cell === 1 : undefined;
};

const usualDate: ShortCut = (cell) =>
  typeof cell === "string" && isDate(cell) ? cell : undefined;

/** The 29th of February is left out, since it depends on the year. */
const UTC_TIMESTAMP =
  /^(?!0000)\d{4}-(?!02-(?:29|3)|(?:0[469]|11)-31)(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?(?:Z|\+00|\+00:00)?$/;
const SECONDS_END = "2025-01-31T23:59:59".length;

const usualDateTimeText: ShortCut = (cell) => {
  if (typeof cell !== "string") return undefined;
  const isUtc =
    cell[10] === "T" &&
    cell[cell.length - 1] === "Z" &&
    UTC_TIMESTAMP.test(cell);
  return isUtc || isDateTime(cell) ? cell : undefined;
};

export const usualInstant = (cell: unknown): string | undefined => {
  if (typeof cell !== "string") return undefined;
  if (!UTC_TIMESTAMP.test(cell)) {
    const instant = readInstant(cell);
    return instant && isDate(instant.slice(0, 10))
      ? shortInstant(instant)
      : undefined;
  }
  // None, three or six decimals, as `shortInstant` leaves them.
  const end = endOfDecimals(cell);
  const decimals = end - SECONDS_END - 1;
  const zeros = decimals > 0 ? (6 - decimals) % 3 : 0;
  const hasT = cell[10] === "T";
  if (hasT && zeros === 0 && cell[end] === "Z") return cell;
  const start = hasT
    ? cell.slice(0, end)
    : `${cell.slice(0, 10)}T${cell.slice(11, end)}`;
  return start + ENDINGS[zeros]!;
};

const ENDINGS = ["Z", "0Z", "00Z"];

/** The position after the last decimal that is not 0, or else after the seconds. */
function endOfDecimals(timestamp: string): number {
  let end = SECONDS_END;
  if (timestamp[end] !== ".") return end;
  for (let at = end + 1; at < timestamp.length; at++) {
    const digit = timestamp.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) break;
    if (digit > 0) end = at + 1;
  }
  return end;
}
