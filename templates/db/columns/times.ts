// Times of day. They order as PostgreSQL's `timetz` does: by the time in UTC, and then by offset.

import type { Value } from "../../query/values.js";
import { refuseCursor } from "./decimals.js";

/** An offset's `+`, typed raw into a URL, arrives as a space. */
const TIME =
  /^(?:([01]\d|2[0-3]|24(?=:00(?::00(?:\.0+)?)?(?![\d:.]))):([0-5]\d))(?::([0-5]\d|60(?!\.))(\.\d{1,9})?)?(?:Z|([ +-])(0\d|1[0-5])(?::([0-5]\d))?)?$/i;

export interface TimeOfDay {
  /** `09:30:00.5`, as the clock shows it. */
  readonly clock: string;
  /** `+02:00`. With no offset a time is in UTC. */
  readonly offset: string;
  /** Microseconds in UTC times `OFFSET_ROOM`, less the offset's minutes. */
  readonly key: number;
}

export const OFFSET_ROOM = 10_000;
export const UTC_OFFSET = "+00:00";

/** Undefined if the value is no time of day. */
export function toTime(value: unknown): TimeOfDay | undefined {
  const parts = typeof value === "string" && TIME.exec(value);
  if (!parts) return undefined;
  const [
    ,
    hour,
    minute,
    second = "00",
    fraction = "",
    sign,
    offsetHour = "00",
    offsetMinute = "00",
  ] = parts;
  const east = (sign === "-" ? -1 : 1) * (+offsetHour * 60 + +offsetMinute);
  const seconds = (+hour! * 60 + +minute! - east) * 60 + +second;
  const microseconds = seconds * 1e6 + +fraction.slice(1, 7).padEnd(6, "0");
  return {
    clock: `${hour}:${minute}:${second}${fraction}`,
    offset: `${east < 0 ? "-" : "+"}${offsetHour}:${offsetMinute}`,
    key: microseconds * OFFSET_ROOM - east,
  };
}

/** The same for an operand. A filter's other text is set apart earlier, so only a cursor can fail. */
export function timeOf(value: Value): TimeOfDay {
  return toTime(value) ?? refuseCursor(value, "time of day");
}
