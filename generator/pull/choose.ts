// Which tables a pull is about, and which of the folder's files belongs to each.

import { databaseFault } from "../database/address.js";
import {
  tableFinder,
  type Catalogue,
  type DbTable,
  type TableName,
} from "../database/catalogue.js";
import { displayPath } from "../fault.js";
import { didYouMean, quote } from "../load/wording.js";
import type { Folder } from "./files/folder.js";
import type { SchemaFile } from "./files/schema-file.js";

export interface Wanted {
  readonly tables: readonly string[];
  readonly schemas: readonly string[];
}

export interface Choice {
  /** The tables to write. Those of the first schema on the search path come first, to get the plain names. */
  readonly tables: readonly DbTable[];
  /** Every table that an earlier pull wrote a file for, chosen or not. */
  readonly files: ReadonlyMap<DbTable, SchemaFile>;
  /** The files of chosen tables that no longer exist. */
  readonly dropped: readonly SchemaFile[];
  readonly leftOut: readonly {
    readonly name: string;
    readonly reason: string;
  }[];
}

/** What `x-ordery.table` calls a table: bare in the connection's own schema, so that it suits every environment. */
export function tableName(
  { searchPath }: Catalogue,
  { schema, name }: TableName,
): string {
  return schema === searchPath[0] ? name : `${schema}.${name}`;
}

export function choose(
  catalogue: Catalogue,
  folder: Folder,
  wanted: Wanted,
  cwd: string,
): Choice {
  const finder = tableFinder(catalogue);
  const find = (name: string) => finder(name.split("."));
  const nameOf = (table: DbTable) => tableName(catalogue, table);
  const schemaOf = ({ before: { table } }: SchemaFile) =>
    find(table)?.schema ??
    table.split(".").at(-2) ??
    catalogue.searchPath[0] ??
    "";

  const files = new Map<DbTable, SchemaFile>();
  for (const file of folder.pulled) {
    const table = find(file.before.table);
    // A copy of a pulled file is a second view of the table, which the user keeps.
    if (table && !files.has(table)) files.set(table, file);
  }
  const gone = folder.pulled.filter((file) => !find(file.before.table));
  const all = [...new Set(catalogue.tables.map(({ schema }) => schema))];
  checkSchemas(wanted.schemas, all);
  const usual =
    wanted.tables.length === 0 && folder.pulled.length > 0
      ? folder.pulled.map(schemaOf)
      : all;
  const schemas = new Set(wanted.schemas.length > 0 ? wanted.schemas : usual);

  const isCalled = (name: string) => (file: SchemaFile) =>
    file.before.table === name;
  const named = wanted.tables
    .filter((name) => !gone.some(isCalled(name)))
    .flatMap((name) => tablesCalled(name, catalogue, schemas));
  const dropped = gone.filter((file) =>
    wanted.tables.length > 0
      ? wanted.tables.includes(file.before.table)
      : schemas.has(schemaOf(file)),
  );
  if (wanted.tables.length === 0 && files.size === 0 && dropped.length > 1) {
    throw databaseFault(
      `This database has none of the ${dropped.length} tables that were pulled before, such as ${dropped[0]!.before.table}.`,
      "Check that it is the same database, or give another folder with --out.",
    );
  }

  const byHand = new Map(
    folder.others.map(({ table, path }) => [find(table), path]),
  );
  function objectionTo(table: DbTable): string | undefined {
    const path = files.has(table) ? undefined : byHand.get(table);
    if (path)
      return `${displayPath(path, cwd)} was not written by pull, and stays as it is`;
    if (
      nameOf(table).split(".").length >
      (table.schema === catalogue.searchPath[0] ? 1 : 2)
    )
      return "its name holds a dot";
    if (table.columns.length === 0)
      return table.unreadable ?? "it has no columns";
    return (
      table.unreadable ??
      (named.includes(table) || files.has(table) ? undefined : table.secondary)
    );
  }
  const asked =
    wanted.tables.length > 0
      ? [...new Set(named)]
      : catalogue.tables.filter(({ schema }) => schemas.has(schema));
  const isHome = (table: DbTable) =>
    Number(table.schema === catalogue.searchPath[0]);
  const unasked =
    wanted.schemas.length + wanted.tables.length > 0
      ? []
      : all.filter((schema) => !schemas.has(schema));
  return {
    tables: asked
      .filter((table) => !objectionTo(table))
      .sort((a, b) => isHome(b) - isHome(a)),
    files,
    dropped,
    leftOut: [
      ...asked.flatMap((table) => {
        const reason = objectionTo(table);
        return reason ? { name: nameOf(table), reason } : [];
      }),
      ...unasked.map((schema) => ({
        name: `${schema}.*`,
        reason: "not pulled before; --schema adds it",
      })),
    ],
  };
}

function checkSchemas(wanted: readonly string[], all: readonly string[]): void {
  if (all.length === 0 && wanted.length === 0) {
    throw databaseFault(
      "The database has no table or view that this user can see.",
      "Check its name, and run your migrations first.",
    );
  }
  const missing = wanted.find((schema) => !all.includes(schema));
  if (missing === undefined) return;
  throw databaseFault(
    `There is no table or view in a schema ${quote(missing)}.`,
    all.length > 0 ? didYouMean(missing, all) : "Check its name.",
  );
}

/** `name` may start with its schema. A bare one is the search path's, if that has it. */
function tablesCalled(
  name: string,
  catalogue: Catalogue,
  schemas: ReadonlySet<string>,
): DbTable[] {
  const usual = tableFinder(catalogue)(name.split("."));
  if (usual && (name.includes(".") || schemas.has(usual.schema)))
    return [usual];
  const near = catalogue.tables.filter(({ schema }) => schemas.has(schema));
  const found = near.filter((table) => table.name === name);
  if (found.length > 0) return found;
  throw databaseFault(
    `The database has no table or view ${quote(name)}.`,
    didYouMean(
      name,
      near.map((table) => tableName(catalogue, table)),
    ),
  );
}
