// What differs from one SQL engine to the next. Everything else is the compiler's.

import type { Field } from "../../query/contract.js";
import type { ScalarType } from "../../query/spec.js";
import type { Value } from "../../query/values.js";
import type { Pattern } from "../pattern.js";
import type { FieldLocation } from "../storage.js";
import type { Comparator } from "../predicate.js";
import type { Bindings } from "./bindings.js";
import type { ColumnForm, ColumnSql } from "./columns/form.js";
import type { SqlEngine } from "./engines.js";

/** A field as SQL. For an array, `type` is that of its items. */
export interface SqlOperand {
  readonly field: Field;
  readonly place: FieldLocation;
  /** What the column holds. An enum of numbers is a `number`, so `enum` always means text. */
  readonly type: ScalarType;
  /** The quoted column that holds it. */
  readonly column: string;
  /** The column, or the scalar in its JSON, before any cast. */
  readonly held: string;
  /** What a filter compares. It is NULL exactly when the field is nil. */
  readonly sql: string;
  /** What an order and a cursor compare. */
  readonly sorted: string;
  /** Where it is set, it writes every comparison. */
  readonly form?: ColumnForm;
}

/** What a statement does that a session's settings bear on. */
export interface Needs {
  readonly readsInstants: boolean;
  /** How many terms of its order are text. */
  readonly sortedTexts: number;
  /** It has failed once, in a way that `deservesSecondTry`. */
  readonly isSecondTry?: true;
}

/** Which forms of "the rows after a cursor" the engine answers from an index. */
export interface KeysetTraits {
  /** It seeks to each branch of an `OR`. Other engines get a `UNION ALL` of the branches. */
  readonly seeksOnOr?: true;
  /** It seeks on `(a, b) > (x, y)`, which saves a branch. */
  readonly seeksOnRowComparison?: true;
  /** It merges a union's parts under one `ORDER BY` and `LIMIT`. Elsewhere each part has its own. */
  readonly mergesUnion?: true;
  /** Given `a = x AND id > y` alone it reads all of x's ties, but beside a second range it seeks to y. */
  readonly needsSecondRange?: true;
  /** It tests a condition with a subquery for each row, even one that no row bears on. A `LIMIT` it works out once. */
  readonly guardsByLimit?: true;
  /** It has a boolean type, on which `<> '0'` is the bare column. */
  readonly hasBooleans?: true;
  /** Only the bare column lets an index find an enum's ties. Elsewhere they are compared as text. */
  readonly tiesOnBareColumn?: true;
}

export interface Dialect {
  readonly engine: SqlEngine;
  /** The engine's name in a message. */
  readonly name: string;
  /** Placeholders are `$1`, `$2`, and can be used twice. Otherwise they are `?`. */
  readonly numbered: boolean;
  /** Makes the complement of a test that may be NULL. */
  readonly isNotTrue: string;
  /** Has `NULLS FIRST` and `NULLS LAST`. */
  readonly placesNulls: boolean;
  /** Has them in an index too. */
  readonly indexesNulls: boolean;
  readonly keyset: KeysetTraits;
  readonly columns: ColumnSql;
  /** It computes the select list for every row that it sorts or skips, unless a subquery picks first. */
  readonly showsBeforeSorting?: true;
  /** It renames a subquery's column that is called `true` or `false`. */
  readonly renamesTrueAndFalse?: true;

  /** Throws `InvalidTargetError` for a name that the engine cannot have. */
  quote(name: string): string;

  /** A scalar in a JSON column, to be handed to `fromJson`. JSON's null is NULL. */
  scalarAt(column: string, path: FieldLocation["path"]): string;
  /** A scalar out of JSON, or a date-time kept as text, in a form that compares as its type. */
  fromJson(sql: string, type: ScalarType): string;
  /** The same for a column of the type's own. */
  fromColumn(column: string, type: ScalarType): string;
  /** An enum in a form that orders as text, also where the column is a native enum. */
  enumAsText(column: string): string;
  /** A form in which two fields compare, however each is stored. */
  common?(operand: SqlOperand): string;

  /** An array, or NULL where there is none. */
  arrayAt(column: string, place: FieldLocation): string;
  /** A `FROM` item with a row for each of an array's items, and that item for `fromJson`. `isJoined` puts it beside the array's own table. */
  itemsOf(
    array: string,
    isJoined?: boolean,
  ): { readonly from: string; readonly item: string };
  /** A test for items that an index can serve, where there is one. */
  contains?(
    array: SqlOperand,
    values: readonly Value[],
    all: boolean,
    bindings: Bindings,
  ): string | undefined;

  /** A value to compare with the operand. A number may come as decimal text. */
  bind(value: Value, operand: SqlOperand, bindings: Bindings): string;
  /** A test for one value, where the bare sign would be wrong. */
  compare?(
    operand: SqlOperand,
    relation: Comparator,
    value: Value,
    bindings: Bindings,
  ): string | undefined;
  /** A test for one of the values, where an `IN` of what `bind` gives would be slow. */
  isAmong?(
    operand: SqlOperand,
    values: readonly Value[],
    bindings: Bindings,
  ): string | undefined;
  match(
    operand: SqlOperand,
    pattern: Pattern,
    caseless: boolean,
    bindings: Bindings,
  ): string;
  /** A test that the text contains a folded word, whatever its own accents and case. */
  containsFolded(operand: SqlOperand, word: string, bindings: Bindings): string;

  /** A form for the select list that no driver rounds or shifts. */
  show(sql: string, type: ScalarType | "json" | "plain"): string;
  /** The same for a cursor, where `show` is not exact enough. */
  showExactly?(sql: string, type: ScalarType): string;
  /** A whole statement, made independent of the session's settings that would change its rows. */
  withSettings?(text: string, needs: Needs): string;
  /** The server's words, if the failure is that a type rejected a value. */
  rejectionIn?(error: unknown): string | undefined;
  /** Whether other settings would mend this failure. */
  deservesSecondTry?(error: unknown, needs: Needs): boolean;

  /** The start of the statement, up to the list of columns. Names are not yet quoted. */
  createIndex(name: string, table: readonly string[]): string;
  /** A term of an index that serves an order by the operand; undefined if there can be none. */
  indexTerm(operand: SqlOperand): string | undefined;
}

/** Whether the field is read out of JSON or parsed from text, and so is no plain column. */
export function isDerived(place: FieldLocation, type: ScalarType): boolean {
  return (
    place.path.length > 0 || (type === "date-time" && place.storage === "text")
  );
}
