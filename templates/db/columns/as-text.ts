// A decimal, a 64-bit integer or a time is a string too. A pattern, or an operand that is no such
// value, is compared with its text.

import type { Field } from "../../query/contract.js";
import { InvalidValueError } from "../../query/errors.js";
import type { Comparison, FilterNode } from "../../query/filter-tree.js";
import {
  FLIPPED,
  isNegative,
  takesList,
  takesRange,
} from "../../query/operators.js";
import { holdsDigits, type Value } from "../../query/scalars.js";
import { decimalKey, toDecimal } from "./decimals.js";
import { toTime } from "./times.js";

interface PlainField extends Field {
  /** The column may hold a number or a time, which must first be turned into text. */
  readonly needsText: boolean;
}

const plainFields = new WeakMap<Field, PlainField>();

/** The field without its format or its declared order. */
export function asPlain(field: Field): Field {
  const { format, order, ...rest } = field;
  if (!format && !order) return field;
  const { through } = rest;
  const plain = plainFields.get(field) ?? {
    ...rest,
    needsText: !!format,
    // A test across a relation may be made on the related row's own field.
    ...(through && { through: { ...through, field: asPlain(through.field) } }),
  };
  plainFields.set(field, plain);
  return plain;
}

export function needsText(field: Field): boolean {
  return !!(field as Partial<PlainField>).needsText;
}

/** The value in a form that `<` orders, or undefined if it does not have the field's format. */
export function formatKey(
  field: Field,
  value: unknown,
): string | number | undefined {
  if (!holdsDigits(field)) return toTime(value)?.key;
  const decimal = toDecimal(value);
  return decimal && decimalKey(decimal);
}

/**
 * The comparison, with what cannot be compared as the field's format moved to the plain field, and
 * with the lower bound first. Undefined if it can stay as it is.
 */
export function sortOutOperands(
  comparison: Comparison,
): FilterNode | undefined {
  const { field, operator, operand, other } = comparison;
  if (other) return betweenFields(comparison, other);
  if (!field.format && !field.order) return undefined;
  const keyOf = (value: Value) =>
    field.order
      ? field.values!.indexOf(value as string)
      : formatKey(field, value);
  const values = [operand].flat();
  const fits = (value: Value | null) =>
    value === null || keyOf(value) !== undefined;
  const asText = { ...comparison, field: asPlain(field) };

  if (takesList(operator)) {
    if (values.every(fits)) return undefined;
    const parts = [
      { ...comparison, operand: values.filter(fits) },
      { ...asText, operand: values.filter((value) => !fits(value)) },
    ];
    return {
      kind: operator === "hasAll" || isNegative(operator) ? "and" : "or",
      parts,
    };
  }
  if (takesRange(operator)) {
    if (!values.every(fits)) return asText;
    const [first, second] = values as [Value, Value];
    return keyOf(first)! > keyOf(second)!
      ? { ...comparison, operand: [second, first] }
      : undefined;
  }
  if (operator === "empty") return undefined;
  return (FLIPPED[operator] || operator === "has") && values.every(fits)
    ? undefined
    : asText;
}

function betweenFields(
  comparison: Comparison,
  other: Field,
): FilterNode | undefined {
  const { field, operator } = comparison;
  const kindOf = (one: Field) =>
    one.order ? JSON.stringify(one.values) : holdsDigits(one) || one.format;
  if (kindOf(field) === kindOf(other)) return undefined;
  if (field.order && operator !== "eq" && operator !== "neq") {
    throw new InvalidValueError(
      `Cannot tell whether ${field.pointer} comes before ${other.pointer}: they have different members.`,
    );
  }
  return { ...comparison, field: asPlain(field), other: asPlain(other) };
}
