// A day, or a time with no offset, as bounds on the bare column, so that its index serves.

import { isDateTime, toInstant } from "../query/dates.js";
import type { Comparator, ValueBound } from "./compare-values.js";
import {
  DAY_MILLISECONDS,
  instantOfLocalTime,
  startOfDay,
  type TimeZone,
} from "./time-zone.js";

/** The years that every engine has. A zone can push the first and the last day beyond them. */
const FIRST_INSTANT = "0001-01-01T00:00:00.000000Z";
const LAST_INSTANT = "9999-12-31T23:59:59.999999Z";

/** What a typed date-time covers: one instant, or a day from `start` up to just before `end`. */
interface TimeSpan {
  readonly start: string;
  readonly end?: string;
}

/** Whether a checked date-time leaves something out: its time, its seconds or its offset. */
export function isPartialDateTime(value: unknown): value is string {
  return typeof value === "string" && !isDateTime(value);
}

/** Fills in what a person may leave out: midnight, the seconds, and UTC as the offset. */
function completeDateTime(text: string): string {
  return text
    .replace(/^.{10}$/, "$&T00:00")
    .replace(/^.{16}(?!:)/, "$&:00")
    .replace(/T[\d:.]+$/, "$&Z");
}

function spanOf(text: string, zone: TimeZone): TimeSpan {
  const instant = toInstant(completeDateTime(text));
  if (/T.*[Z+-]/.test(text)) return { start: instant };
  const wall = Date.parse(instant.slice(0, 19) + "Z");
  const spell = (time: number) =>
    new Date(time).toISOString().slice(0, -5) + instant.slice(19);
  if (text.includes("T"))
    return { start: spell(instantOfLocalTime(zone, wall)) };
  return {
    start: spell(startOfDay(zone, wall)),
    end: spell(startOfDay(zone, wall + DAY_MILLISECONDS)),
  };
}

/** The bounds that an instant must all meet to compare so with the typed date-time. */
export function boundsOfTime(
  relation: Comparator,
  text: string,
  zone: TimeZone,
): ValueBound[] {
  const span = spanOf(text, zone);
  if (relation !== "eq") return [boundOfSpan(relation, span)];
  return span.end === undefined && isDateTime(span.start)
    ? [{ relation, value: span.start }]
    : [boundOfSpan("gte", span), boundOfSpan("lte", span)];
}

/** The bounds for `between`: from the first to the second, or else the other way round. */
export function boundsBetweenTimes(
  first: string,
  second: string,
  zone: TimeZone,
): ValueBound[] {
  const spans = [spanOf(first, zone), spanOf(second, zone)] as const;
  const from = boundOfSpan("gte", spans[0]);
  const to = boundOfSpan("lte", spans[1]);
  return from.value < to.value ||
    (from.value === to.value && to.relation === "lte")
    ? [from, to]
    : [boundOfSpan("gte", spans[1]), boundOfSpan("lte", spans[0])];
}

function boundOfSpan(
  relation: Exclude<Comparator, "eq">,
  { start, end }: TimeSpan,
): ValueBound {
  if (end !== undefined && relation === "gt") return withinYears("gte", end);
  if (end !== undefined && relation === "lte") return withinYears("lt", end);
  return withinYears(relation, start);
}

function withinYears(relation: Comparator, instant: string): ValueBound {
  const isLower = relation.startsWith("gt");
  if (instant[0] === "+")
    return { relation: isLower ? "gt" : "lte", value: LAST_INSTANT };
  if (instant < FIRST_INSTANT)
    return { relation: isLower ? "gte" : "lt", value: FIRST_INSTANT };
  return { relation, value: instant };
}
