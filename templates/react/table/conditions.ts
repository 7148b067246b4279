// Between the value of a column's control and the condition on its field.

import type { Field } from "../../query/contract.js";
import { readSwitch } from "../../query/literals.js";
import { invalid } from "../../query/messages.js";
import {
  ORDERED_OPERATORS,
  takesList,
  takesRange,
} from "../../query/operators.js";
import { holdsDigits, SCALARS } from "../../query/scalars.js";
import type { FilterOperator } from "../../query/spec.js";
import { fromText } from "../../query/values.js";

export type FieldCondition = Readonly<Partial<Record<string, unknown>>>;

/** The first of these that a text field allows is what typing into its control means. */
const TYPING: readonly FilterOperator[] = [
  "icontains",
  "contains",
  "startsWith",
];

/** A decimal, a 64-bit integer and a time of day are strings too, but have a `format`. */
function isProse({ valueType, format }: Field): boolean {
  return valueType === "string" && !format;
}

export function defaultOperator(field: Field): FilterOperator {
  const usual: FilterOperator[] = ["has", "eq"];
  if (isProse(field)) usual.unshift(...TYPING);
  const { operators } = field;
  return usual.find((name) => operators.includes(name)) ?? operators[0]!;
}

/** What a list means. Undefined where it is `[min, max]`, as on numbers and dates. */
function listOperator(field: Field, operator: FilterOperator) {
  if (takesList(operator) || takesRange(operator)) return operator;
  if (field.type === "array") return "hasAny";
  const isRanged =
    !isProse(field) &&
    !field.values &&
    SCALARS[field.valueType].operators.includes("gte");
  return isRanged ? undefined : "in";
}

/** The condition that a control's value asks for, still unchecked. A blank control asks for nothing. */
export function toCondition(
  field: Field,
  operator: FilterOperator,
  value: unknown,
): FieldCondition {
  function read(item: unknown): unknown {
    if (typeof item !== "string") return item;
    if (!(isProse(field) ? item : item.trim())) return undefined;
    if (operator === "empty") return readSwitch(item);
    // A filter takes any text for such a field, and would compare a half-typed number as text.
    if (
      holdsDigits(field) &&
      isNaN(+item) &&
      ORDERED_OPERATORS.some((name) => name === operator)
    )
      throw invalid(field.pointer, "a number", item);
    return fromText(field, item);
  }
  if (!Array.isArray(value) && !takesList(operator))
    return { [operator]: read(value) };
  const items = [value].flat().map(read);
  const name = listOperator(field, operator);
  if (!name && items.length <= 2)
    return { gte: items[0] ?? undefined, lte: items[1] ?? undefined };
  const given = items.filter((item) => item !== undefined);
  return given.length > 0 ? { [name ?? "in"]: given } : {};
}

/** The value that a control shows. Undefined if it has no way to show the condition. */
export function toControlValue(
  field: Field,
  operator: FilterOperator,
  condition: FieldCondition,
): unknown {
  // An object is another field as the operand.
  const operand = (name: string) =>
    condition[name]?.constructor === Object ? undefined : condition[name];
  if (operand(operator) !== undefined) return operand(operator);
  const name = listOperator(field, operator);
  if (name) return operand(name);
  const range = [operand("gte"), operand("lte")];
  return range.some((end) => end !== undefined) ? range : operand("between");
}
