// A field as SQL, by its type and its storage.

import type { Field } from "../../../query/contract.js";
import type { ScalarType } from "../../../query/spec.js";
import { holdsDigits, type Value } from "../../../query/scalars.js";
import { needsText } from "../../columns/as-text.js";
import { decimalOf } from "../../columns/decimals.js";
import { epochScale, toStored } from "../../columns/encodings.js";
import { rankedMembers } from "../../columns/members.js";
import { comparedType } from "../../compared-type.js";
import type { FieldLocation } from "../../storage.js";
import type { Bindings } from "../bindings.js";
import { isDerived, type Dialect, type SqlOperand } from "../dialect.js";
import { expressionForm, type ColumnForm } from "./form.js";
import { booleanForm, membersForm } from "./members.js";

/** `column` is the quoted column, or any expression that stands in for it. */
export function createOperand(
  dialect: Dialect,
  field: Field,
  place: FieldLocation,
  column: string,
): SqlOperand {
  const type = heldType(field, place);
  if (field.type === "array") {
    const sql = dialect.arrayAt(column, place);
    return { field, place, type, column, held: sql, sql, sorted: sql };
  }
  const held =
    place.path.length > 0 ? dialect.scalarAt(column, place.path) : column;
  return scalarOperand(dialect, { field, place, type, column, held });
}

/** A `FROM` item with a row for each of the array's items, and that item as an operand. */
export function eachItem(
  dialect: Dialect,
  array: SqlOperand,
  isJoined?: boolean,
): { from: string; item: SqlOperand } {
  const { from, item } = dialect.itemsOf(array.sql, isJoined);
  const place = { ...array.place, path: [0], storage: undefined };
  return {
    from,
    item: scalarOperand(dialect, { ...array, place, held: item }),
  };
}

/** The type of what the column holds. */
function heldType(field: Field, place: FieldLocation): ScalarType {
  if (place.stored)
    return typeof place.stored[0]?.[1] === "number" ? "number" : "enum";
  return epochScale(place) ? "number" : comparedType(field);
}

/** The operand of a scalar, from where it is held. */
export function scalarOperand(
  dialect: Dialect,
  known: Omit<SqlOperand, "sql" | "sorted">,
): SqlOperand {
  const { field, place, type, column, held } = known;
  let sql = needsText(field) ? dialect.columns.asText(held) : held;
  let sorted: string | undefined;
  if (isDerived(place, type)) sql = dialect.fromJson(sql, type);
  else if (type === "enum" && place.storage !== "text")
    sorted = dialect.enumAsText(sql);
  else if (!field.format && place.storage !== "citext")
    sql = dialect.fromColumn(sql, type);
  const plain = {
    field,
    place,
    type,
    column,
    held,
    sql,
    sorted: sorted ?? sql,
  };
  const form = formOf(dialect, plain);
  return form ? { ...plain, sorted: form.sorted, form } : plain;
}

function formOf(dialect: Dialect, operand: SqlOperand): ColumnForm | undefined {
  const { field, place, type, sql } = operand;
  const { columns } = dialect;
  if (field.format)
    return columns[field.format === "time" ? "time" : "decimal"](operand);
  const members = rankedMembers(field, place);
  if (members) return membersForm(dialect, operand, members);
  if (epochScale(place)) return epochForm(dialect, operand);
  // Within JSON a boolean is one already, and a UUID is text whose letter case is ignored.
  if (place.path.length > 0) return undefined;
  if (type === "boolean" && place.storage !== "native")
    return booleanForm(dialect, operand);
  if (place.storage !== "binary" && place.storage !== "uppercase")
    return undefined;
  const shown =
    place.storage === "binary"
      ? columns.showBytes(sql)
      : dialect.show(sql, type);
  return expressionForm(sql, shown, (value, bindings) =>
    bindHeld(dialect, operand, value, bindings),
  );
}

/** A record's value as the column holds it, to compare for equality with the operand's `sql`. */
export function bindHeld(
  dialect: Dialect,
  operand: SqlOperand,
  value: Value,
  bindings: Bindings,
): string {
  const { field, place } = operand;
  if (place.path.length === 0) {
    if (place.storage === "binary")
      return dialect.columns.bytes(
        (value as string).replace(/-/g, ""),
        bindings,
      );
    if (holdsDigits(field) && place.storage !== "text")
      return dialect.columns.digits(decimalOf(value), bindings);
  } else if (place.storage === "uppercase")
    return dialect.bind(value, operand, bindings);
  return dialect.bind(toStored(place, value), operand, bindings);
}

function epochForm(dialect: Dialect, operand: SqlOperand): ColumnForm {
  const { sql, place } = operand;
  const bind = (count: number, bindings: Bindings) =>
    dialect.bind(
      count,
      { ...operand, type: Number.isInteger(count) ? "integer" : "number" },
      bindings,
    );
  const countOf = (value: Value) => toStored(place, value) as number;
  const form = expressionForm(
    sql,
    dialect.showExactly?.(sql, "number") ?? dialect.show(sql, "number"),
    (value, bindings) => bind(countOf(value), bindings),
  );
  return {
    ...form,
    compare(relation, value, bindings) {
      const count = countOf(value);
      const exact = form.compare(relation, value, bindings);
      if (Number.isInteger(count)) return exact;
      // PostgreSQL's index on integers takes no bound with a fraction.
      return relation.startsWith("lt")
        ? `${exact} AND ${sql} < ${bind(Math.ceil(count), bindings)}`
        : `${exact} AND ${sql} > ${bind(Math.floor(count), bindings)}`;
    },
  };
}
