// The instants that a zone's clocks stand for. The rules come from `Intl`.

import { invalid } from "../query/messages.js";

export interface TimeZone {
  /** How many milliseconds the zone's clocks are ahead of UTC at an instant. */
  offsetAt(time: number): number;
}

export const DAY_MILLISECONDS = 86_400_000;

const UTC_ZONE: TimeZone = { offsetAt: () => 0 };
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
/** `Intl` takes names in any letter case, so there is no end to the spellings. */
const MAX_KNOWN_ZONES = 1000;
const knownZones = /* @__PURE__ */ new Map<unknown, TimeZone>();

/** The zone of an IANA name. Throws `InvalidValueError` if there is none. */
export function findTimeZone(name: string | undefined): TimeZone {
  if (name === undefined || name === "UTC") return UTC_ZONE;
  let zone = knownZones.get(name);
  if (!zone) {
    if (knownZones.size >= MAX_KNOWN_ZONES) knownZones.clear();
    knownZones.set(name, (zone = createTimeZone(name)));
  }
  return zone;
}

function createTimeZone(name: string): TimeZone {
  const clock = clockOf(name);
  return {
    offsetAt(time) {
      const shown = clock.format(time);
      const [hours, minutes, seconds] = shown.match(/\d+/g)!.map(Number);
      const utc = new Date(time);
      // The weekday says whether the zone is a day ahead or behind, with no calendar to agree on.
      const weekday = WEEKDAYS.findIndex((day) => shown.includes(day));
      const days = ((weekday - utc.getUTCDay() + 8) % 7) - 1;
      const wall = utc.setUTCHours(hours! % 24, minutes, seconds);
      return wall + days * DAY_MILLISECONDS - time;
    },
  };
}

function clockOf(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-US", {
      timeZone,
      weekday: "short",
      hour: "numeric",
      minute: "numeric",
      second: "numeric",
      // Midnight may then be hour 24.
      hour12: false,
    });
  } catch {
    const error = invalid(
      "timeZone",
      'an IANA name such as "Europe/Paris"',
      timeZone,
    );
    error.parameter = "timeZone";
    throw error;
  }
}

/**
 * The instant at which the zone's clocks show `wall`, a local time counted as if it were in UTC.
 * A time that they show twice is the earlier one. One that they skip moves forward by the gap.
 */
export function instantOfLocalTime(zone: TimeZone, wall: number): number {
  const before = zone.offsetAt(wall - DAY_MILLISECONDS);
  if (zone.offsetAt(wall - before) === before) return wall - before;
  const after = zone.offsetAt(wall + DAY_MILLISECONDS);
  return wall - (zone.offsetAt(wall - after) === after ? after : before);
}

/** The first instant of the day that begins at the local time `midnight`. */
export function startOfDay(zone: TimeZone, midnight: number): number {
  let late = instantOfLocalTime(zone, midnight);
  // Where the clocks jump over midnight, the day begins with the jump.
  let early = midnight - zone.offsetAt(late);
  while (late - early > 1) {
    const middle = Math.floor((early + late) / 2);
    if (middle + zone.offsetAt(middle) < midnight) early = middle;
    else late = middle;
  }
  return late;
}
