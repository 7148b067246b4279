// What a database says of its own tables, in one form for every engine.

import type { SqlEngine } from "../../templates/db/sql/engines.js";

export const ENGINE_NAMES: Readonly<Record<SqlEngine, string>> = {
  postgres: "PostgreSQL",
  mysql: "MySQL",
  sqlite: "SQLite",
};

export interface Catalogue {
  readonly engine: SqlEngine;
  /** Where a statement looks for a table that it names without a schema, in order. */
  readonly searchPath: readonly string[];
  /** Whether `Book` and `book` are one table, or one column. */
  readonly ignoresCase: { readonly tables: boolean; readonly columns: boolean };
  readonly tables: readonly DbTable[];
}

export interface TableName {
  readonly schema: string;
  readonly name: string;
}

export interface DbTable extends TableName {
  /** A view stands for anything that is computed or fetched when read, and has no constraints. */
  readonly kind: "table" | "view" | "materialized view";
  readonly comment: string | undefined;
  /** Why it is not the application's own, such as "a partition of payment". */
  readonly secondary: string | undefined;
  /** Why a statement on it would fail for this user. */
  readonly unreadable: string | undefined;
  /** A materialized view that has never been refreshed. Reading it fails until it is. */
  readonly unfilled: boolean;
  /** Other tables inherit from it. Their rows are read with its own, but escape its constraints. */
  readonly hasHeirs: boolean;
  /** Row-level security may hide some of its rows. */
  readonly hidesRows: boolean;
  readonly columns: readonly DbColumn[];
  /** The primary key comes first. */
  readonly indexes: readonly DbIndex[];
  readonly foreignKeys: readonly ForeignKey[];
}

export interface DbColumn {
  readonly name: string;
  readonly type: ColumnType;
  /** The type as the database prints it: `character varying(40)`. */
  readonly typeText: string;
  readonly nullable: boolean;
  readonly readable: boolean;
  readonly comment: string | undefined;
}

export interface ColumnType {
  /** Its name in the table of fits. A domain has that of its base type. */
  readonly name: string;
  /** Of a native enum or a `SET`, in their order. */
  readonly members?: readonly string[];
  /** Of a native array. */
  readonly items?: ColumnType;
}

export interface DbIndex {
  readonly name: string;
  readonly primary: boolean;
  /** No two rows have the same values in its columns. */
  readonly unique: boolean;
  /** It holds every row, in order: it is no partial, hash or full-text index. */
  readonly ordered: boolean;
  readonly terms: readonly IndexTerm[];
}

export interface IndexTerm {
  /** Undefined for an expression. */
  readonly column: string | undefined;
  readonly descending: boolean;
  readonly nullsHighest: boolean;
}

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly target: TableName;
  readonly targetColumns: readonly string[];
  /** The engine vouches that every row's target exists. */
  readonly enforced: boolean;
}

export function tableId({ schema, name }: TableName): string {
  return JSON.stringify([schema, name]);
}

/** Gives a function that finds a table as a statement would, from `["book"]` or `["shop", "book"]`. */
export function tableFinder(catalogue: Catalogue) {
  const idOf = (name: TableName) =>
    catalogue.ignoresCase.tables ? tableId(name).toLowerCase() : tableId(name);
  const byId = new Map(catalogue.tables.map((table) => [idOf(table), table]));
  return (path: readonly string[]): DbTable | undefined => {
    const name = path.at(-1)!;
    const schemas = path.length > 1 ? [path.at(-2)!] : catalogue.searchPath;
    return schemas
      .map((schema) => byId.get(idOf({ schema, name })))
      .find(Boolean);
  };
}

export function findColumn(
  catalogue: Pick<Catalogue, "ignoresCase">,
  table: DbTable,
  name: string,
): DbColumn | undefined {
  const fold = (text: string) =>
    catalogue.ignoresCase.columns ? text.toLowerCase() : text;
  return table.columns.find((column) => fold(column.name) === fold(name));
}

/** The columns of each unique index that holds no expression, the primary key first. */
export function uniqueKeys({ indexes }: DbTable): string[][] {
  return indexes
    .filter(({ unique }) => unique)
    .map(({ terms }) => terms.map(({ column }) => column))
    .filter((columns) => columns.every((column) => column !== undefined));
}

export function isUnique(table: DbTable, columns: readonly string[]): boolean {
  return uniqueKeys(table).some((key) =>
    key.every((column) => columns.includes(column)),
  );
}

/** SQLite lets most primary keys hold NULL, by an old mistake. Only the rows tell whether one does. */
export function mayHideNull(
  engine: SqlEngine,
  table: DbTable,
  { name }: DbColumn,
): boolean {
  const [first] = table.indexes;
  return (
    engine === "sqlite" &&
    !!first?.primary &&
    first.name !== "rowid" &&
    first.terms.some(({ column }) => column === name)
  );
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Row, Key>(
  rows: readonly Row[],
  keyOf: (row: Row) => Key,
): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const group = groups.get(keyOf(row));
    if (group) group.push(row);
    else groups.set(keyOf(row), [row]);
  }
  return groups;
}
