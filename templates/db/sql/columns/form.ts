// How a column is compared, ordered and read where that is more than comparing it with a value.

import type { Value } from "../../../query/values.js";
import type { Comparator } from "../../compare-values.js";
import type { StoredMembers } from "../../storage-spec.js";
import type { Bindings } from "../bindings.js";
import type { SqlOperand } from "../dialect.js";

// Not TRUE and FALSE, which SQLite reads as columns where a table has such.
export const EVERY_ROW = "1 = 1";
export const NO_ROW = "1 = 0";

/** Selected in place of text in a boolean's column, where the output has to be a number. */
export const TEXT_FOR_BOOLEAN = 1e300;

export const SIGNS: Readonly<Record<Comparator, string>> = {
  eq: " = ",
  gt: " > ",
  gte: " >= ",
  lt: " < ",
  lte: " <= ",
};

/** Each test takes the record's own values, and can be joined by AND without parentheses. */
export interface ColumnForm {
  /** What an order compares. */
  readonly sorted: string;
  /** What to select, for `readField`. */
  readonly shown: string;
  /** What an index should hold, where that is not `sorted`. */
  readonly indexed?: string;
  /** For a filter and for a cursor alike, so it agrees with `sorted`. */
  compare(relation: Comparator, value: Value, bindings: Bindings): string;
  among(values: readonly Value[], bindings: Bindings): string;
  /** What two fields compare by, however each is stored, where that is not `sorted`. */
  readonly common?: string;
  /** A comparison with another field, where no one expression will do. */
  against?(relation: Comparator, other: SqlOperand): string;
  /** The column may hold text. If it does not, this form is right too, and the column's index serves its order. */
  readonly unlessText?: ColumnForm;
  /** Its values are these members, whose rows an index can give one member after another. */
  readonly members?: MemberList;
}

export interface MemberList {
  readonly ranked: StoredMembers;
  /** A test for the rows that hold exactly this. */
  holds(code: string | number, bindings: Bindings): string;
  /** A test for the rows where `sql` is none of the members. It binds nothing. */
  isOther(sql: string): string;
}

/** What a dialect knows of the rarer column types. `held` is a column, or a scalar out of JSON. */
export interface ColumnSql {
  /** A string literal. Only text from the schema, or the key of a map, is ever written this way. */
  literal(text: string): string;
  /** A value of any type, as text. */
  asText(held: string): string;
  /** The prefix and then the value as text, in a form that orders by code point. */
  prefixed(prefix: string, held: string): string;
  /** The number that stands for false, in a form that a boolean column takes too. */
  readonly zero: string;
  decimal(operand: SqlOperand): ColumnForm;
  time(operand: SqlOperand): ColumnForm;
  /** Decimal text, for a column of numbers or of text to equal. */
  digits(decimal: string, bindings: Bindings): string;
  /** Bytes, from checked hexadecimal digits. */
  bytes(hex: string, bindings: Bindings): string;
  showBytes(held: string): string;
  /** A test that the column holds no text, which the engine answers once, before it reads rows. */
  holdsNoText?(column: string, from: string): string;
}

/** The form of an expression that compares with what `bind` gives. */
export function expressionForm(
  sorted: string,
  shown: string,
  bind: (value: Value, bindings: Bindings) => string,
): ColumnForm {
  return {
    sorted,
    shown,
    compare: (relation, value, bindings) =>
      sorted + SIGNS[relation] + bind(value, bindings),
    among: (values, bindings) =>
      oneOf(
        sorted,
        values.map((value) => bind(value, bindings)),
      ),
  };
}

export function oneOf(sql: string, list: readonly string[]): string {
  return list.length > 0 ? `${sql} IN (${list.join(", ")})` : NO_ROW;
}
