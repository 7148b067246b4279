// Values are read by their field's type, never guessed.

import { readNumber, readSwitch } from "./literals.js";
import { invalid, oneOf } from "./messages.js";
import { SCALARS, type Value, type ValueSpec } from "./scalars.js";

export type { Value, ValueSpec };

/** The value in its one normal form. Throws `InvalidValueError` if the type has no such value. */
export function checkValue(
  spec: ValueSpec,
  value: unknown,
  inFilter?: boolean,
): Value {
  const normal = normalize(spec, value, inFilter);
  if (normal !== undefined) return normal;
  const { expected = oneOf(spec.values ?? []) } = SCALARS[spec.valueType];
  throw invalid(spec.pointer, expected, value);
}

/** The value, or undefined if the type has no such value. */
export function normalize(
  spec: ValueSpec,
  value: unknown,
  inFilter?: boolean,
): Value | undefined {
  return SCALARS[spec.valueType].check(value, spec, inFilter);
}

/** Reads bare text, as a URL parameter holds it, by the type. */
export function readText(
  spec: ValueSpec,
  text: string,
  inFilter?: boolean,
): Value {
  return checkValue(spec, fromText(spec, text), inFilter);
}

/** Bare text as what `checkValue` takes. It is apart from `SCALARS`, since a client reads no text. */
export function fromText(
  { valueType, values }: ValueSpec,
  text: string,
): unknown {
  if (valueType === "boolean") return readSwitch(text);
  const isNumeric =
    valueType === "integer" ||
    valueType === "number" ||
    typeof values?.[0] === "number";
  return isNumeric ? readNumber(text) : text;
}

/** The bare text that `readText` reads back as this value. */
export function writeText(value: Value): string {
  // In plain digits, a double beyond 2^53 would come back as a bigint.
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER
    ? value.toExponential()
    : String(value);
}
