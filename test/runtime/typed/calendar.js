// What a typed day or local time covers, found by reading a zone's clock minute by minute.
// It shares no code with the runtime.

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

const clocks = new Map();
const known = new Map();

/** What the zone's clock shows, as `2025-03-10T15:30`. */
function clockAt(timeZone, time) {
  if (!clocks.has(timeZone)) {
    const options = { timeZone, dateStyle: "short", timeStyle: "short" };
    clocks.set(timeZone, new Intl.DateTimeFormat("sv-SE", options));
  }
  return clocks.get(timeZone).format(time).replace(" ", "T");
}

/** The first instant at which the clock shows `minute` or later. Today's zones move by quarters of an hour. */
function firstReaching(timeZone, minute) {
  const key = `${timeZone} ${minute}`;
  if (!known.has(key)) {
    let time = Date.parse(minute.slice(0, 13) + ":00Z") - 15 * HOUR;
    while (clockAt(timeZone, time + 14 * MINUTE) < minute) time += 15 * MINUTE;
    while (clockAt(timeZone, time) < minute) time += MINUTE;
    known.set(key, time);
  }
  return known.get(key);
}

export function dayAfter(day, days = 1) {
  return new Date(Date.parse(day) + days * 24 * HOUR)
    .toISOString()
    .slice(0, 10);
}

/** The first and the last millisecond that the text covers. */
export function spanOf(text, timeZone) {
  if (text.length === 10) {
    const start = (day) => firstReaching(timeZone, day + "T00:00");
    return [start(text), start(dayAfter(text)) - 1];
  }
  if (/T.*[Z+-]/.test(text)) return [Date.parse(text), Date.parse(text)];
  // Count on from the minute before, so that a skipped time moves forward by the gap.
  const before = firstReaching(timeZone, text.slice(0, 16));
  const isSkipped = clockAt(timeZone, before) !== text.slice(0, 16);
  const from = isSkipped ? before - MINUTE : before;
  const time =
    from + Date.parse(text + "Z") - Date.parse(clockAt(timeZone, from) + "Z");
  return [time, time];
}
