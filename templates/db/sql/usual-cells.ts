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

// Fifteen whole digits are always below 2^53.
export const usualInteger = (cell: unknown): number | undefined => {
  if (typeof cell !== "string")
    return Number.isSafeInteger(cell) ? (cell as number) : undefined;
  return /^-?[1-9]\d{0,14}$|^0$/.test(cell) ? Number(cell) : undefined;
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

const usualDateTimeText: ShortCut = (cell) =>
  typeof cell === "string" && isDateTime(cell) ? cell : undefined;

const UTC_TIMESTAMP =
  /^(?!0000)\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,6})?(?:Z|\+00|\+00:00)?$/;

export const usualInstant = (cell: unknown): string | undefined => {
  if (typeof cell !== "string") return undefined;
  const parts = UTC_TIMESTAMP.exec(cell);
  if (!parts) {
    const instant = readInstant(cell);
    return instant && isDate(instant.slice(0, 10))
      ? shortInstant(instant)
      : undefined;
  }
  const day = cell.slice(0, 10);
  // Every month has 28 days.
  if (Number(cell.slice(8, 10)) > 28 && !isDate(day)) return undefined;
  const seconds =
    cell[10] === "T" ? cell.slice(0, 19) : `${day}T${cell.slice(11, 19)}`;
  return seconds + shortFraction(parts[1]) + "Z";
};

/** None, three or six decimals, as `shortInstant` leaves them. */
function shortFraction(fraction = ""): string {
  let end = fraction.length;
  while (fraction[end - 1] === "0") end--;
  if (end <= 1) return "";
  const length = end > 4 ? 7 : 4;
  return fraction.slice(0, length).padEnd(length, "0");
}
