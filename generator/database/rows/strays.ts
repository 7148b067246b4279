// Looks for a value that a declaration cannot stand for, where the column's type allows one.

import type { SqlEngine } from "../../../templates/db/sql/engines.js";
import type { DbColumn } from "../catalogue.js";
import { DECLARATIONS } from "../fits/declarations.js";
import { fitOf, type Declared } from "../fits/index.js";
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
  const { form } = DECLARATIONS[declared.as];
  if (!dependsOnRows || (form === "member" && members.length === 0)) return;
  const isRight = (sql: string) =>
    form !== "member"
      ? hasForm(engine, sql, form)
      : column.type.items
        ? `NOT EXISTS (SELECT FROM unnest(${sql}) AS item WHERE NOT ${isMember(engine, "item", members)})`
        : isMember(engine, sql, members);
  return {
    columns: [column.name],
    condition: (sql) => `${sql} IS NOT NULL AND (${isRight(sql)}) IS NOT TRUE`,
  };
}
