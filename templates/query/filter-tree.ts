// A checked filter. Every URL style and every hand-written object becomes this tree, and every
// back end starts from it, so a rule that is enforced here is enforced everywhere.

import {
  findFilterField,
  type Contract,
  type Field,
  type Relation,
} from "./contract.js";
import { InvalidValueError } from "./errors.js";
import {
  checkLimit,
  MAX_CONDITIONS,
  MAX_LIST_VALUES,
  MAX_PATTERN_LENGTH,
  MAX_VALUES,
} from "./limits.js";
import { invalid, oneOf } from "./messages.js";
import { FLIPPED, takesList, takesRange } from "./operators.js";
import { SCALARS } from "./scalars.js";
import type { FilterOperator } from "./spec.js";
import { checkValue, type Value } from "./values.js";

export type Operand = Value | null | (Value | null)[];

export interface Comparison {
  readonly kind: "comparison";
  readonly operator: FilterOperator;
  readonly field: Field;
  /** A list, a range's two bounds, a value or nil. */
  readonly operand: Operand;
  /** The field to compare with, if there is one. `operand` is then null. */
  readonly other: Field | undefined;
  readonly filter?: undefined;
}

/** Asks whether some, every or none of a record's related rows match. */
export interface Quantifier {
  readonly kind: "quantifier";
  readonly quantifier: "some" | "every" | "none";
  /** To-one relations, then the relation or JSON array whose rows are meant. */
  readonly relations: readonly Relation[];
  /** On the fields of those rows. Undefined in a to-one's test for nil, where any row matches. */
  readonly filter: FilterNode | undefined;

  // How it is written. These have a comparison's names, so that one writer serves both.
  readonly field: {
    readonly pointer: string;
    readonly index: number;
    readonly operators: readonly string[];
  };
  /** A to-one's `eq` nil is `none`, and its `neq` nil is `some`. */
  readonly operator: "some" | "every" | "none" | "eq" | "neq";
  readonly operand: null;
  readonly other: undefined;
}

/** An empty `and` matches every row, and an empty `or` none. A `not` has one part. */
export interface Group {
  readonly kind: "and" | "or" | "not";
  readonly field?: undefined;
  readonly parts: readonly FilterNode[];
}

/** Read it with a `switch` that has no `default`, so that a new kind must be handled to compile. */
export type FilterNode = Comparison | Quantifier | Group;

/** One query's whitelist, and how much of the limits it has used. */
export interface FilterReading {
  /** Within a quantifier, that of the related rows. */
  contract: Contract;
  conditions: number;
  values: number;
}

export function startReading(contract: Contract): FilterReading {
  return { contract, conditions: 0, values: 0 };
}

export function countCondition(reading: FilterReading): void {
  checkLimit(++reading.conditions, MAX_CONDITIONS, "conditions");
}

export function checkListLength(length: number): void {
  checkLimit(length, MAX_LIST_VALUES, "values in a list");
}

export function checkPatternLength(
  text: string,
  max = MAX_PATTERN_LENGTH,
): void {
  checkLimit(text.length, max, "characters in a pattern or search");
}

/** Joins parts, flattening groups of the same kind. */
export function join(
  kind: "and" | "or",
  parts: readonly FilterNode[],
): FilterNode {
  if (parts.length === 1) return parts[0]!;
  const flat: FilterNode[] = [];
  for (const part of parts) {
    if (part.kind === kind) flat.push(...part.parts);
    else flat.push(part);
  }
  return flat.length === 1 ? flat[0]! : { kind, parts: flat };
}

export function negate(part: FilterNode): FilterNode {
  return matchesAll(part)
    ? { kind: "or", parts: [] }
    : { kind: "not", parts: [part] };
}

export function matchesAll(node: FilterNode): boolean {
  return node.kind === "and" && node.parts.length === 0;
}

/** The parts of an `and`, or else the node alone. */
export function conjuncts(node: FilterNode): readonly FilterNode[] {
  return node.kind === "and" ? node.parts : [node];
}

export function findOperator(field: Field, name: string): FilterOperator {
  const operator =
    field.operators[field.operators.indexOf(name as FilterOperator)];
  if (!operator)
    throw invalid(
      field.pointer,
      `as its operator ${oneOf(field.operators)}`,
      name,
    );
  return operator;
}

/** Checks an operand, as a hand-written filter has it, against its field and operator. */
export function compare(
  reading: FilterReading,
  field: Field,
  operator: FilterOperator,
  input: unknown,
): Comparison {
  countCondition(reading);
  let operand: Operand = null;
  let other: Field | undefined;
  if (takesList(operator) || takesRange(operator)) {
    operand = checkValues(reading, field, operator, input);
  } else if (operator === "empty") {
    operand = checkValue(
      { pointer: `${field.pointer} empty`, valueType: "boolean" },
      input,
    );
  } else if (!FLIPPED[operator]) {
    operand = checkValue(field, input, true);
    if (operator !== "has") checkPattern(field, operator, operand as string);
  } else if (typeof input === "object" && input && "field" in input) {
    other = findFilterField(
      reading.contract,
      typeof input.field === "string" ? input.field : "",
    );
    checkComparable(field, operator, other);
  } else if (input !== null) {
    operand = checkValue(field, input, true);
  }
  return { kind: "comparison", operator, field, operand, other };
}

function checkValues(
  reading: FilterReading,
  field: Field,
  operator: FilterOperator,
  input: unknown,
): (Value | null)[] {
  const range = takesRange(operator);
  if (!Array.isArray(input) || (range && input.length !== 2)) {
    throw invalid(
      `${field.pointer} ${operator}`,
      range ? "two bounds" : "a list",
      input,
    );
  }
  checkListLength(input.length);
  checkLimit(
    (reading.values += input.length),
    MAX_VALUES,
    "values in all lists",
  );
  const takesNil = !range && field.type !== "array";
  const values: (Value | null)[] = [];
  for (const item of input)
    values.push(
      item === null && takesNil ? null : checkValue(field, item, true),
    );
  const { rank } = SCALARS[field.valueType];
  if (range && rank && rank(values[0]!) > rank(values[1]!)) values.reverse();
  return values;
}

function checkPattern(
  field: Field,
  operator: FilterOperator,
  pattern: string,
): void {
  checkPatternLength(pattern);
  if (
    operator.endsWith("like") &&
    pattern.replace(/\\[^]/g, "").endsWith("\\")
  ) {
    throw invalid(
      field.pointer,
      "a pattern with a character after each backslash",
      pattern,
    );
  }
}

function kindOf({ type, values }: Field): string {
  if (type === "enum") return `enum of ${typeof values?.[0]}`;
  return type === "integer" ? "number" : type;
}

function checkComparable(
  field: Field,
  operator: FilterOperator,
  other: Field,
): void {
  if (kindOf(field) !== kindOf(other)) {
    throw new InvalidValueError(
      `Cannot compare ${field.pointer} (${field.type}) with ${other.pointer} (${other.type}).`,
    );
  }
  // The other field must allow the mirrored operator. Otherwise `/a lt /b` would get round a ban
  // on `/b gt`.
  findOperator(other, FLIPPED[operator]!);
}

/** Puts the parts of an `and` in one order, however they were written. */
export function byPlace(a: FilterNode, b: FilterNode): number {
  // Fields that lie across relations share a place.
  const first = a.field?.pointer ?? "";
  const second = b.field?.pointer ?? "";
  return placeOf(a) - placeOf(b) || (first < second ? -1 : +(first > second));
}

function placeOf(node: FilterNode): number {
  switch (node.kind) {
    case "comparison":
    case "quantifier": {
      const { index, operators }: Quantifier["field"] = node.field;
      return index * 32 + operators.indexOf(node.operator);
    }
    case "or":
      return 1e9;
    case "and":
    case "not":
      return 2e9;
  }
}
