// Pieces of error messages. A client's text is always quoted and cut short.

import { InvalidValueError, QueryError } from "./errors.js";

export function show(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? value.slice(0, 60) + "…" : value);
  }
  if (Array.isArray(value)) return "this list";
  return Object(value) === value ? "this object" : String(value);
}

export function oneOf(choices: readonly unknown[]): string {
  const more = choices.length > 24 ? ", …" : "";
  return `one of ${choices.slice(0, 24).map(show).join(", ")}${more}`;
}

export function invalid(
  subject: string,
  expected: string,
  value: unknown,
): InvalidValueError {
  return new InvalidValueError(
    `${subject} takes ${expected}, not ${show(value)}.`,
  );
}

/**
 * Fills in a query error's parameter and position, where it has none. Any other error is
 * rethrown.
 */
export function locate(
  error: unknown,
  parameter?: string,
  position?: number,
): QueryError {
  if (!(error instanceof QueryError)) throw error;
  error.parameter ??= parameter;
  error.position ??= position;
  return error;
}
