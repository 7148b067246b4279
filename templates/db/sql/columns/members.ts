// Enums and booleans that sort by their members, and not by what is stored.

import type { Value } from "../../../query/values.js";
import { memberKey, rankKey, RETIRED } from "../../columns/members.js";
import type { StoredMembers } from "../../storage-spec.js";
import type { Bindings } from "../bindings.js";
import type { Dialect, SqlOperand } from "../dialect.js";
import { NO_ROW, oneOf, SIGNS, type ColumnForm } from "./form.js";

type Code = string | number;

/** What a test for an enum's member compares: the bare column, unless its type may lack the member. */
export function comparedMember(
  { type, sql, sorted }: SqlOperand,
  bindings: Bindings,
): string {
  return type === "enum" && bindings.enumsAsText ? sorted : sql;
}

/** `operand` is the column as what it holds. */
export function membersForm(
  dialect: Dialect,
  operand: SqlOperand,
  ranked: StoredMembers,
): ColumnForm {
  const { columns } = dialect;
  const { type, sql } = operand;
  const codes = ranked.map(([, code]) => code);
  const literal = (code: Code) =>
    typeof code === "number" ? String(code) : columns.literal(code);
  // As text, since a native enum rejects a literal that is none of its own members.
  const subject = (of: string) =>
    type === "enum" && !dialect.keyset.tiesOnBareColumn
      ? dialect.enumAsText(of)
      : of;
  const choose = (
    result: (code: Code, at: number) => string,
    otherwise: string,
  ) =>
    `CASE ${subject(sql)} ${codes.map((code, at) => `WHEN ${literal(code)} THEN ${result(code, at)}`).join(" ")} ELSE ${otherwise} END`;
  const sorted = `(${choose((_, at) => `'${rankKey(at)}'`, columns.prefixed(RETIRED, sql))})`;

  const bind = (code: Code, bindings: Bindings) =>
    dialect.bind(
      code,
      Number.isInteger(code) ? { ...operand, type: "integer" } : operand,
      bindings,
    );
  const isAmong = (list: readonly Code[], bindings: Bindings) =>
    oneOf(
      comparedMember(operand, bindings),
      list.map((code) => bind(code, bindings)),
    );
  const holds = (code: Code, bindings: Bindings) =>
    `${comparedMember(operand, bindings)} = ${bind(code, bindings)}`;
  const isNone = (of: string, list: readonly Code[]) =>
    list.length > 0
      ? `${subject(of)} NOT IN (${list.map(literal).join(", ")})`
      : `${of} IS NOT NULL`;
  const positionOf = (value: Value) =>
    ranked.findIndex(([member]) => member === value);

  return {
    sorted,
    // A collation may take other spellings for a member. The record then has that member too.
    shown:
      type === "enum"
        ? dialect.show(`(${choose(literal, columns.prefixed("", sql))})`, type)
        : (dialect.showExactly?.(sql, type) ?? dialect.show(sql, type)),
    indexed: sql,
    compare(relation, value, bindings) {
      const at = positionOf(value);
      // Only a cursor can hold a retired member. No row has a NUL, but a forged cursor may.
      if (at < 0)
        return (
          sorted +
          SIGNS[relation] +
          bindings.add(memberKey(ranked, value).replace(/\0/g, ""))
        );
      if (relation === "eq") return holds(codes[at]!, bindings);
      const lower = codes.slice(
        0,
        relation === "gt" || relation === "lte" ? at + 1 : at,
      );
      return relation.startsWith("lt")
        ? isAmong(lower, bindings)
        : isNone(sql, lower);
    },
    among: (values, bindings) =>
      isAmong(
        values.map((value) => codes[positionOf(value)]!),
        bindings,
      ),
    members: { ranked, holds, isOther: (of) => isNone(of, codes) },
  };
}

/** A column of booleans or of numbers, where every number but 0 is true. */
export function booleanForm(dialect: Dialect, { sql }: SqlOperand): ColumnForm {
  const { zero } = dialect.columns;
  const anyOf = (values: readonly Value[]) => {
    if (!values.includes(true))
      return values.length > 0 ? `${sql} = ${zero}` : NO_ROW;
    return values.includes(false) ? `${sql} IS NOT NULL` : `${sql} <> ${zero}`;
  };
  return {
    sorted: `(${sql} <> ${zero})`,
    shown: dialect.show(sql, "boolean"),
    indexed: sql,
    compare(relation, value) {
      const values = relation === "eq" || relation.endsWith("e") ? [value] : [];
      const hasOther = relation.startsWith(value ? "lt" : "gt");
      return anyOf(hasOther ? [...values, !value] : values);
    },
    among: anyOf,
    ...(!dialect.keyset.hasBooleans && {
      members: {
        ranked: [
          [false, 0],
          [true, 1],
        ],
        holds: (code) => `${sql} = ${code}`,
        isOther: (of) => `${of} NOT IN (0, 1)`,
      },
    }),
  };
}
