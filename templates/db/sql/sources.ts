// Where a statement's table and select list come from. A plain resource keeps them from call to
// call. One with relations makes them for each statement, since they hold that call's scopes.

import type { CheckedQuery } from "../../query/checked-query.js";
import type { PreparedQuery } from "../prepared-query.js";
import type { Storage } from "../storage.js";
import { Bindings } from "./bindings.js";
import type { Dialect } from "./dialect.js";
import { writeIndexes } from "./indexes.js";
import type { EngineLimits } from "./limits.js";
import type { FetchIncluded } from "./relations/includes.js";
import { Selection } from "./selection.js";
import { byName, Table } from "./table.js";

/** A table as a statement reads it. */
export interface RowSource {
  readonly selection: Selection;
  /** ` FROM` and the table, with its alias if it has one. */
  readonly from: string;
  /** The to-one relations that the order reads, to follow `from`. */
  readonly joins?: string;
  /** Given the clauses from `FROM` to `WHERE`, a condition that changes no page but finds it sooner. */
  readonly shortcut?: ((clauses: string) => string) | undefined;
}

/** A page that still lacks its included records, and the rows that it was made from. */
export interface PageToFill {
  readonly selection: Selection;
  readonly request: PreparedQuery;
  readonly rows: readonly unknown[];
  readonly data: readonly unknown[];
}

export interface Sources {
  /** The others take only bindings from here, or `MarkedBindings`. */
  bindings(placeholder: string | number, limits?: EngineLimits): Bindings;
  /** For a fragment. With no name its columns are not qualified. */
  table(name: string | undefined, bindings: Bindings): Table;
  /** For a whole statement. */
  source(
    name: string | undefined,
    request: PreparedQuery,
    bindings: Bindings,
  ): RowSource;
  /** For reading the rows of a statement that someone else ran. */
  reader(plan: CheckedQuery): Selection;
  indexes(): string[];
  include?(
    page: PageToFill,
    fetch: FetchIncluded,
    limits?: EngineLimits,
  ): Promise<void>;
}

/**
 * With `prefix` the statement is an ORM's: outputs are numbered after it, and no table is joined.
 * `schema` holds the related tables that name none of their own.
 */
export type MakeSources = (
  storage: Storage,
  dialect: Dialect,
  prefix?: string,
  schema?: string,
) => Sources;

export const plainSources: MakeSources = (storage, dialect, prefix) => {
  if (storage.relations)
    throw new Error("A back end lacks its relations. Run ordery-gen again.");
  const table = byName((name) => new Table(storage, dialect, name));
  const source = byName((name): RowSource => {
    const named = table(name ?? tableName(storage));
    return {
      selection: new Selection(named, prefix),
      from: writeFrom(named, name),
    };
  });
  return {
    bindings: (placeholder, limits) => new Bindings(placeholder, limits),
    table,
    source,
    reader: () => source(undefined).selection,
    indexes: () => writeIndexes(table(undefined)),
  };
};

/** A statement's columns are always qualified: in an ORDER BY, a bare name would mean the select list's text. */
export function tableName({ spec }: Storage): string {
  return spec.table[spec.table.length - 1]!;
}

export function writeFrom(table: Table, alias: string | undefined): string {
  const from = " FROM " + table.path;
  return alias === undefined ? from : `${from} AS ${table.qualifier}`;
}
