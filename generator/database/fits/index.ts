// The one table of how each column type fits each declaration. `pull` chooses from it, `verify`
// holds schemas against it, a test tries it on the engines, and the manual prints it.

import type { SqlEngine } from "../../../templates/db/sql/engines.js";
import type { ColumnType } from "../catalogue.js";
import {
  DECLARATIONS,
  type Declaration,
  type ValueForm,
} from "./declarations.js";
import { MYSQL_RULES } from "./mysql.js";
import { POSTGRES_RULES } from "./postgres.js";
import type { FitRule } from "./rule.js";
import { SQLITE_RULES } from "./sqlite.js";

export const RULES: Readonly<Record<SqlEngine, readonly FitRule[]>> = {
  postgres: POSTGRES_RULES,
  mysql: MYSQL_RULES,
  sqlite: SQLITE_RULES,
};

/** A declaration, with that of its items if it is an array's. */
export interface Declared {
  readonly as: Declaration;
  readonly items?: Declaration;
}

export type Fit = "fits" | "fits if the values do" | "only shows" | "misfit";

/** The items of a native array are compared through JSON or as text, which suits only these. */
const NATIVE_ITEMS: readonly Declaration[] = [
  ...(["string", "integer", "number", "decimal", "int64", "boolean"] as const),
  ...(["enum", "uuid", "date", "time", "date-time"] as const),
];

export function ruleOf(engine: SqlEngine, { name }: ColumnType): FitRule {
  const find = (wanted: string) =>
    RULES[engine].find(({ types }) => types.includes(wanted));
  return find(name) ?? find("other")!;
}

export function fitOf(
  engine: SqlEngine,
  type: ColumnType,
  { as, items }: Declared,
): Fit {
  const { fits, fitsIf, shows } = ruleOf(engine, type);
  if (as === "array:array" && type.items && items) {
    if (!NATIVE_ITEMS.includes(items)) return "misfit";
    if (items === "boolean" && type.items.name !== "boolean") return "misfit";
    const fit = fitOf(engine, type.items, { as: items });
    // Nothing is parsed out of items, but text may be an enum's member and a decimal a double.
    const isPlain = items === "enum" || items === "number";
    return fit === "fits if the values do" && !isPlain ? "misfit" : fit;
  }
  if (fits?.includes(as)) return "fits";
  if (fitsIf?.includes(as)) return "fits if the values do";
  return shows === as ? "only shows" : "misfit";
}

/** What each value must look like, or each item of a native array. */
export function formOf({ as, items }: Declared): ValueForm {
  return DECLARATIONS[as === "array:array" && items ? items : as].form;
}

/** What a column of the type may best be declared as, in order. Empty if it is binary. */
export function candidatesOf(engine: SqlEngine, type: ColumnType): Declared[] {
  const {
    fits = [],
    fitsIf,
    pulls = fits.slice(0, 1),
    shows,
  } = ruleOf(engine, type);
  if (type.items) {
    const [item] = candidatesOf(engine, type.items);
    if (!item) return [];
    const native = { as: "array:array", items: item.as } as const;
    if (fitOf(engine, type, native) !== "misfit") return [native];
    return [item.as === "object" ? item : { ...native, items: "string" }];
  }
  const isMixable = pulls.length > 0 && fitsIf?.includes("mixed");
  const fallbacks = [shows ?? [], isMixable ? ("mixed" as const) : []].flat();
  return [...pulls, ...fallbacks].map((as) =>
    as === "array:set" ? { as, items: "enum" } : { as },
  );
}
