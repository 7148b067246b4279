// Conditions that a resource accepts, for the examples of its parameters.

import type { Contract, Field } from "../../../templates/query/contract.js";
import {
  compare,
  join,
  startReading,
  type Comparison,
  type FilterNode,
} from "../../../templates/query/filter-tree.js";
import {
  isNegative,
  takesList,
  takesRange,
} from "../../../templates/query/operators.js";
import { covers } from "../../../templates/query/pointer.js";
import { nearFields } from "../../../templates/query/relations/reached-fields.js";
import type {
  ScalarType,
  StringFormat,
} from "../../../templates/query/spec.js";
import type { ValueSpec } from "../../../templates/query/values.js";

const SAMPLES: Record<ScalarType | StringFormat, unknown> = {
  string: "a",
  decimal: "9.50",
  int64: "1",
  uint64: "1",
  time: "09:30:00",
  integer: 1,
  number: 9.5,
  boolean: true,
  date: "2025-07-17",
  "date-time": "2025-07-17T09:30:00Z",
  uuid: "123e4567-e89b-42d3-a456-426614174000",
  enum: undefined,
};

export function sampleValue(spec: Omit<ValueSpec, "pointer">): unknown {
  return spec.values?.[0] ?? SAMPLES[spec.format ?? spec.valueType];
}

/** The value alone, in a list or as both bounds, as the operator takes it. */
export function operandFor(operator: string, value: unknown): unknown {
  if (takesRange(operator)) return [value, value];
  return takesList(operator) ? [value] : value;
}

export function filterable(contract: Contract): Field[] {
  return nearFields(contract).filter((field) => field.operators.length > 0);
}

/** Not negated where the field allows, so that it also meets `require`. */
export function sampleCondition(
  contract: Contract,
  field: Field,
): Comparison | undefined {
  const operator =
    field.operators.find((one) => !isNegative(one)) ?? field.operators[0]!;
  const operand = operandFor(operator, sampleValue(field));
  try {
    return compare(startReading(contract), field, operator, operand);
  } catch {
    // An enum can have no member at all.
    return undefined;
  }
}

/** A condition on each required field, or else on the first two beside the key. */
export function sampleFilter(contract: Contract): FilterNode | undefined {
  const fields = filterable(contract);
  const required = contract.require.flatMap(
    (pointer) => fields.find((field) => covers(pointer, field.pointer)) ?? [],
  );
  const others = fields.filter((field) => !contract.key.includes(field));
  const chosen =
    required.length > 0
      ? required
      : (others.length > 0 ? others : fields).slice(0, 2);
  const parts = chosen.flatMap((one) => sampleCondition(contract, one) ?? []);
  return parts.length > 0 ? join("and", parts) : undefined;
}
