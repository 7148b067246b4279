// What the database says that a table's schema should be.

import {
  mayHideNull,
  uniqueKeys,
  type DbColumn,
  type DbTable,
} from "../../database/catalogue.js";
import { candidatesOf, type Declared } from "../../database/fits/index.js";
import { schemaOf, type TypeSchema } from "../../database/fits/schema.js";
import type { Database } from "../../database/index.js";
import { nullIn, probeRows, findRepeats } from "../../database/rows/probe.js";
import { strayIn } from "../../database/rows/strays.js";
import { isSecretName } from "../../model/shapes/secrets.js";

export interface ColumnPlan {
  readonly column: DbColumn;
  readonly declared: Declared;
  readonly schema: TypeSchema;
  readonly nullable: boolean;
  /** It is a scalar that can be compared, and so can be part of a key or a join. */
  readonly comparable: boolean;
  readonly secret: boolean;
  /** An index on it has NULL highest, and none has it lowest. */
  readonly nullsHighest: boolean;
}

export interface TablePlan {
  readonly table: DbTable;
  readonly columns: readonly ColumnPlan[];
  readonly leftOut: readonly {
    readonly column: DbColumn;
    readonly reason: string;
  }[];
  /** The key's columns, in its order. Empty if it has none that can serve. */
  readonly key: readonly string[];
}

export async function planTable(
  database: Database,
  table: DbTable,
): Promise<TablePlan> {
  const { engine } = database.catalogue;
  const choices = table.columns.map((column) =>
    choicesOf(database, table, column),
  );
  const probes = choices.flatMap(({ options, hasNull }) =>
    [hasNull, ...options.map(({ stray }) => stray)].filter((probe) => !!probe),
  );
  const { met } = await probeRows(database, table, probes, false).catch(
    (fault: unknown) => {
      // A view's own expressions can fail on its rows. Its declared types serve, and `verify` tells.
      if (table.kind === "table") throw fault;
      return { met: new Set() };
    },
  );

  const columns: ColumnPlan[] = [];
  const leftOut: TablePlan["leftOut"][number][] = [];
  for (const { column, options, hasNull, objection } of choices) {
    const declared = options.find(
      ({ stray }) => !stray || !met.has(stray),
    )?.declared;
    if (!declared) {
      leftOut.push({
        column,
        reason: objection ?? `it is binary (${column.typeText})`,
      });
      continue;
    }
    const schema = schemaOf(engine, column.type, declared);
    const nullable = column.nullable || (!!hasNull && met.has(hasNull));
    const isScalar = typeof schema.type === "string" && schema.type !== "array";
    const comparable = isScalar && schema["x-ordery"]?.filter !== false;
    columns.push({
      ...{ column, declared, schema, nullable, comparable },
      secret:
        isSecretName(column.name) &&
        /^(string|uuid|object|mixed)/.test(declared.items ?? declared.as),
      nullsHighest: nullable && comparable && indexesNullHighest(table, column),
    });
  }
  const key = keyOf(table, columns);
  // The rows of tables that inherit from it escape its unique indexes.
  const repeats =
    table.hasHeirs &&
    key.length > 0 &&
    (await findRepeats(database, table, key, false));
  return { table, columns, leftOut, key: repeats ? [] : key };
}

/** The declarations that may suit a column, each with the probe that would rule it out. */
function choicesOf(
  { catalogue: { engine } }: Database,
  table: DbTable,
  column: DbColumn,
) {
  const objection = objectionTo(column, engine === "mysql");
  const options = (objection ? [] : candidatesOf(engine, column.type)).map(
    (declared) => ({ declared, stray: strayIn(engine, column, declared) }),
  );
  return {
    column,
    objection,
    options,
    hasNull: mayHideNull(engine, table, column)
      ? nullIn(column.name)
      : undefined,
  };
}

function objectionTo(
  { name, readable }: DbColumn,
  isMysql: boolean,
): string | undefined {
  if (!readable) return "this user may not read it";
  const isUnusable = name === "" || (isMysql && /\?|\*\//.test(name));
  return isUnusable ? "no statement can hold its name" : undefined;
}

function indexesNullHighest({ indexes }: DbTable, { name }: DbColumn): boolean {
  const terms = indexes
    .filter(({ ordered }) => ordered)
    .flatMap((index) => index.terms.filter(({ column }) => column === name));
  return terms.length > 0 && terms.every(({ nullsHighest }) => nullsHighest);
}

/** A cursor shows its key's values, so a secret cannot be one. */
function keyOf(
  table: DbTable,
  columns: readonly ColumnPlan[],
): readonly string[] {
  const serves = (name: string) =>
    columns.some(
      (at) =>
        at.column.name === name && at.comparable && !at.nullable && !at.secret,
    );
  return uniqueKeys(table).find((key) => key.every(serves)) ?? [];
}
