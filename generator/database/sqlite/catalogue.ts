import {
  groupBy,
  type Catalogue,
  type DbIndex,
  type DbTable,
  type ForeignKey,
} from "../catalogue.js";
import type { Connection } from "../connection.js";

interface TableRow {
  name: string;
  type: "table" | "view" | "virtual" | "shadow";
}

interface ColumnRow {
  name: string;
  type: string;
  notnull: number;
  pk: number;
}

interface IndexRow {
  name: string;
  origin: string;
  unique: number;
  partial: number;
  column_name: string | null;
  descending: number;
}

interface ForeignKeyRow {
  id: number;
  target: string;
  column_name: string;
  target_column: string | null;
}

const TABLES = `SELECT name, type FROM pragma_table_list
  WHERE schema = 'main' AND name NOT LIKE 'sqlite!_%' ESCAPE '!' ORDER BY name`;
/** `hidden` is 1 for a virtual table's own columns, and more for generated ones. */
const COLUMNS = `SELECT name, type, "notnull", pk FROM pragma_table_xinfo(?) WHERE hidden <> 1 ORDER BY cid`;
const INDEXES = `SELECT i.name, i.origin, i."unique", i.partial, t.name AS column_name, t."desc" AS descending
  FROM pragma_index_list(?) i, pragma_index_xinfo(i.name) t
  WHERE t.key ORDER BY i.origin <> 'pk', i.name, t.seqno`;
/** A key may spell its target in any letter case, and leave out the columns of a primary key. */
const FOREIGN_KEYS = `SELECT k.id, k."from" AS column_name, t.name AS target,
    (SELECT c.name FROM pragma_table_xinfo(t.name) c
      WHERE iif(k."to" IS NULL, c.pk = k.seq + 1, c.name = k."to" COLLATE NOCASE)) AS target_column
  FROM pragma_foreign_key_list(?) k
    JOIN sqlite_schema t ON t.type = 'table' AND t.name = k."table" COLLATE NOCASE
  ORDER BY k.id DESC, k.seq`;

/** SQLite's own rules of affinity, in its order. Numeric affinity is split by what its names suggest. */
const TYPE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/BIG ?INT|INT8/, "BIGINT"],
  [/INT/, "INTEGER"],
  [/CHAR|CLOB|TEXT/, "TEXT"],
  [/BLOB/, "BLOB"],
  [/^(ANY)?$/, "no type"],
  [/REAL|FLOA|DOUB/, "REAL"],
  [/^BOOL|^BIT\b/, "BOOLEAN"],
  [/DATETIME|TIMESTAMP/, "DATETIME"],
  [/^DATE/, "DATE"],
  [/^TIME/, "TIME"],
  [/UUID|GUID/, "UUID"],
  [/JSON/, "JSON"],
  [/^(DEC|NUMERIC *\(|MONEY)/, "DECIMAL"],
  [/^NUM/, "NUMERIC"],
];

export async function readCatalogue(
  connection: Connection,
): Promise<Catalogue> {
  const tables: DbTable[] = [];
  for (const row of await connection.query<TableRow>(TABLES))
    tables.push(await readTable(connection, row));
  return {
    engine: "sqlite",
    searchPath: ["main"],
    ignoresCase: { tables: true, columns: true },
    tables,
  };
}

async function readTable(
  connection: Connection,
  { name, type }: TableRow,
): Promise<DbTable> {
  let unreadable: string | undefined;
  // A view may name what is gone, and a virtual table may need an extension.
  const columns = await connection
    .query<ColumnRow>(COLUMNS, [name])
    .catch((error: Error) => {
      if (type === "table") throw error;
      unreadable = error.message;
      return [];
    });
  const read = async <Row>(text: string) =>
    type === "table" ? connection.query<Row>(text, [name]) : [];
  const indexRows = await read<IndexRow>(INDEXES);
  const indexes = [...groupBy(indexRows, (row) => row.name).values()];
  const keyRows = await read<ForeignKeyRow>(FOREIGN_KEYS);
  return {
    schema: "main",
    name,
    kind: type === "table" || type === "shadow" ? "table" : "view",
    comment: undefined,
    secondary: type === "shadow" ? "part of a virtual table" : undefined,
    unreadable,
    unfilled: false,
    hasHeirs: false,
    hidesRows: false,
    columns: columns.map((column) => ({
      name: column.name,
      type: { name: typeName(column.type) },
      typeText: column.type || "no type",
      // SQLite lets most primary keys hold NULL, by an old mistake. The rows are checked for it.
      nullable: !column.notnull && !column.pk,
      readable: true,
      comment: undefined,
    })),
    indexes: withRowId(indexes.map(toIndex), columns),
    foreignKeys: [...groupBy(keyRows, ({ id }) => id).values()]
      .filter((rows) => rows.every((row) => row.target_column !== null))
      .map(toForeignKey),
  };
}

function typeName(declared: string): string {
  const text = declared.toUpperCase();
  return TYPE_NAMES.find(([pattern]) => pattern.test(text))?.[1] ?? "other";
}

/** An INTEGER PRIMARY KEY is the table's own order, and is not listed as an index. */
function withRowId(indexes: DbIndex[], columns: readonly ColumnRow[]) {
  const key = columns.find(({ pk }) => pk);
  if (!key || indexes[0]?.primary) return indexes;
  const terms = [{ column: key.name, descending: false, nullsHighest: false }];
  const flags = { primary: true, unique: true, ordered: true };
  return [{ name: "rowid", ...flags, terms }, ...indexes];
}

function toIndex(rows: readonly IndexRow[]): DbIndex {
  const { name, origin, unique, partial } = rows[0]!;
  return {
    name,
    primary: origin === "pk",
    unique: !!unique && !partial,
    ordered: !partial,
    terms: rows.map((row) => ({
      column: row.column_name ?? undefined,
      descending: !!row.descending,
      nullsHighest: false,
    })),
  };
}

function toForeignKey(rows: readonly ForeignKeyRow[]): ForeignKey {
  return {
    columns: rows.map((row) => row.column_name),
    target: { schema: "main", name: rows[0]!.target },
    targetColumns: rows.map((row) => row.target_column!),
    // Only a connection that turns foreign_keys on checks them.
    enforced: false,
  };
}
