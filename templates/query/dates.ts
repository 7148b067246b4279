const DATE = /^(?!0000)\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/;
// Digits beyond the microsecond may only be zeros: engines would round them differently.
const TIME =
  /^(T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,6}0{0,3})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)?)?$/;

export function isDate(text: string): boolean {
  const day = +text.slice(8);
  // A day that the month lacks rolls over into the next.
  return DATE.test(text) && (day < 29 || new Date(text).getUTCDate() === day);
}

/**
 * RFC 3339, at an instant within the years that every engine has. A `partial` one may leave out
 * its time, its seconds or its offset.
 */
export function isDateTime(text: string, partial?: boolean): boolean {
  return (
    isDate(text.slice(0, 10)) &&
    TIME.test(text.slice(10)) &&
    (partial || /T.{5}:.*[Z+-]/.test(text)) &&
    // Only an offset can move it into another year.
    (!/^(0001|9999).*T.*[+-]/.test(text) ||
      isDate(toInstant(text).slice(0, 10)))
  );
}

/** A date-time in UTC with six decimals, so that instants compare as text. */
export function toInstant(dateTime: string): string {
  const [fraction = ""] = /\.\d+/.exec(dateTime) ?? [];
  const seconds = new Date(dateTime.replace(fraction, ""))
    .toISOString()
    .slice(0, -5);
  return `${seconds}.${fraction.slice(1, 7).padEnd(6, "0")}Z`;
}

/**
 * The day that a `Date` stands for: the local one at local midnight, as `new Date(2025, 6, 17)`
 * and drivers make it, and otherwise the one in UTC, as `new Date("2025-07-17")` makes it.
 */
export function toDay(date: Date): string {
  const day = new Date(date);
  if (new Date(date).setHours(0, 0, 0, 0) === +date) {
    day.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  }
  return day.toISOString().slice(0, 10);
}
