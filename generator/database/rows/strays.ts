// Looks for a value that a declaration cannot stand for, where the column's type allows one.

import type { SqlEngine } from "../../../templates/db/sql/engines.js";
import type { DbColumn } from "../catalogue.js";
import { fitOf, formOf, type Declared } from "../fits/index.js";
import { hasForm, isMember } from "./forms.js";
import type { Probe } from "./probe.js";

/** Undefined if the column's type settles the matter. `members` are an enum's, as they are stored. */
export function strayIn(
  engine: SqlEngine,
  column: DbColumn,
  declared: Declared,
  members: readonly (string | number)[] = [],
): Probe | undefined {
  const dependsOnRows =
    engine === "sqlite" ||
    fitOf(engine, column.type, declared) === "fits if the values do";
  const isNativeArray = declared.as === "array:array";
  const form = formOf(declared);
  if (!dependsOnRows || (form === "member" && members.length === 0)) return;
  const isStray = (sql: string) => {
    const isRight =
      form === "member"
        ? isMember(engine, sql, members)
        : hasForm(engine, sql, form);
    return `${sql} IS NOT NULL AND (${isRight}) IS NOT TRUE`;
  };
  return {
    columns: [column.name],
    condition: isNativeArray
      ? (sql) =>
          `EXISTS (SELECT FROM unnest(${sql}) AS item WHERE ${isStray("item")})`
      : isStray,
  };
}
