// What differs from one engine to the next in SQL for relations. It is apart from `Dialect`, so
// that a resource with no relations does not pay for it.

import { ITEM_COLUMN } from "../../relations/link.js";
import type { Bindings } from "../bindings.js";
import type { Dialect } from "../dialect.js";
import type { SqlEngine } from "../engines.js";
import {
  mysqlTotal,
  postgresTotal,
  sqliteTotal,
  type DecimalTotal,
} from "./decimal-totals.js";

export interface RelationDialect {
  /** It runs an `EXISTS` for each row, but can start from the rows of an `IN`. */
  readonly startsFromIn?: true;
  /**
   * Two columns compare by the collation of the left one. A foreign key goes by that of the column
   * which it refers to, so that one must stand there.
   */
  readonly collatesByLeft?: true;
  /** It sorts all the rows of a join by terms of two tables, even where an index serves the first. */
  readonly sortsWholeJoin?: true;
  /** A subquery in a `FROM` may name the outer row, and so give a name to a value. */
  readonly namesValue?: true;
  readonly decimalTotal: DecimalTotal;
  /** How it reads the first rows of each parent, and no more. */
  readonly firstRows: "lateral" | "correlated in" | "union";
  /** Stands before a value of `keysTable` that is compared with a column. */
  readonly beforeKey?: string;
  /** Follows `CREATE INDEX`, where that fails on an index which exists. */
  readonly ifNotExists?: string;

  /** A test for whole numbers, bound as one value. Its text is then the same for any page. */
  isAmongWhole?(
    sql: string,
    numbers: readonly number[],
    bindings: Bindings,
  ): string;
  /** A `FROM` item with a row for each item of a JSON array, which is whole in `ITEM_COLUMN`. */
  itemsOf(array: string, alias: string): string;
  /**
   * A query whose rows are `rows`, in columns called `names`. `samples` has a NULL of each column's
   * type and collation, for an engine that cannot tell those from a bound value.
   */
  keysTable(
    names: readonly string[],
    samples: readonly string[],
    rows: readonly string[],
  ): string;
  /** The sum of numbers as they are spelt, so that 0.1 and 0.2 make 0.3 in any order, as a double. */
  sumOfNumbers(number: string): string;
  asDouble(number: string): string;
}

const postgres: RelationDialect = {
  firstRows: "lateral",
  decimalTotal: postgresTotal,
  isAmongWhole: (sql, numbers, bindings) =>
    `${sql} = ANY (${bindings.add(`{${numbers.join()}}`)}::bigint[])`,
  itemsOf: (array, alias) =>
    `jsonb_array_elements(to_jsonb(${array})) AS ${alias} (${ITEM_COLUMN})`,
  keysTable: (names, samples, rows) =>
    `SELECT * FROM (VALUES (${[samples.join(", "), ...rows].join("), (")})) AS ordery_values (${names.join(", ")})`,
  sumOfNumbers: (number) => `SUM((${number})::text::numeric)::float8`,
  asDouble: (number) => `(${number})::float8`,
};

const mysql: RelationDialect = {
  sortsWholeJoin: true,
  firstRows: "union",
  decimalTotal: mysqlTotal,
  ifNotExists: " /*M! IF NOT EXISTS */",
  itemsOf: (array, alias) =>
    `JSON_TABLE(${array}, '$[*]' COLUMNS (${ITEM_COLUMN} JSON PATH '$')) AS ${alias}`,
  keysTable: (names, samples, rows) =>
    "SELECT " +
    [
      samples.map((sample, at) => `${sample} AS ${names[at]}`).join(", "),
      ...rows,
    ].join(" UNION ALL SELECT "),
  // A DECIMAL holds 35 digits before its point and 30 after.
  sumOfNumbers: (number) =>
    `IF(MAX(ABS(${number})) BETWEEN 1e-12 AND 1e25, CAST(SUM(CAST(CAST(${number} AS CHAR) AS DECIMAL(65, 30))) AS DOUBLE), SUM(${number}))`,
  asDouble: (number) => `CAST(${number} AS DOUBLE)`,
};

const sqlite: RelationDialect = {
  startsFromIn: true,
  collatesByLeft: true,
  namesValue: true,
  decimalTotal: sqliteTotal,
  firstRows: "correlated in",
  // As an expression it takes the column's affinity and collation, as a bound value would.
  beforeKey: "+",
  itemsOf: (array, alias) => `json_each(${array}) AS ${alias}`,
  keysTable: (names, _, rows) =>
    `SELECT ${names.map((name, at) => `column${at + 1} AS ${name}`).join(", ")} FROM (VALUES (${rows.join("), (")}))`,
  // It has no decimal type, but doubles add whole numbers exactly.
  sumOfNumbers(number) {
    const scaled = ["1e2", "1e5", "1e9"].map((scale) => {
      const whole = `round(${number} * ${scale})`;
      return `WHEN MIN(${whole} / ${scale} = ${number} + 0) THEN TOTAL(${whole}) / ${scale}`;
    });
    return `CASE ${scaled.join(" ")} ELSE TOTAL(${number}) END`;
  },
  asDouble: (number) => `CAST(${number} AS REAL)`,
};

const BY_ENGINE: Record<SqlEngine, RelationDialect> = {
  postgres,
  mysql,
  sqlite,
};

export function relationDialect({ engine }: Dialect): RelationDialect {
  return BY_ENGINE[engine];
}
