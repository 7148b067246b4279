import { quoteName } from "../../../templates/db/sql/names.js";
import { databaseFault } from "../address.js";
import {
  groupBy,
  type Catalogue,
  type ColumnType,
  type DbIndex,
  type DbTable,
  type ForeignKey,
} from "../catalogue.js";
import type { Connection } from "../connection.js";
import * as sql from "./statements.js";

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", 0: "\0" };

export async function readCatalogue(
  connection: Connection,
  schemas: readonly string[],
): Promise<Catalogue> {
  const [session] = await connection.query<sql.SessionRow>(sql.SESSION);
  const { current, folds } = session!;
  const searchPath = current === null ? [] : [current];
  const wanted = new Set([...searchPath, ...schemas]);
  if (wanted.size === 0) {
    throw databaseFault(
      "The URL names no database.",
      "Add its name at the end: mysql://user:password@host/database.",
    );
  }
  const tables: DbTable[] = [];
  for (const schema of wanted)
    tables.push(...(await readSchema(connection, schema)));
  return {
    engine: "mysql",
    searchPath,
    ignoresCase: { tables: Number(folds) !== 0, columns: true },
    tables,
  };
}

async function readSchema(connection: Connection, schema: string) {
  const byOwner = async <Row extends { owner: string }>(text: string) =>
    groupBy(await connection.query<Row>(text, [schema]), ({ owner }) => owner);
  const byName = <Row extends { name: string }>(rows: Row[] = []) => [
    ...groupBy(rows, ({ name }) => name).values(),
  ];
  const rows = await connection.query<sql.TableRow>(sql.TABLES, [schema]);
  const columns = await byOwner<sql.ColumnRow>(sql.COLUMNS);
  const indexes = await byOwner<sql.IndexRow>(sql.INDEXES);
  const keys = await byOwner<sql.ForeignKeyRow>(sql.FOREIGN_KEYS);

  const tables: DbTable[] = [];
  for (const row of rows.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const own = columns.get(row.name) ?? [];
    const isView = row.kind.includes("VIEW");
    const isJson = await jsonColumns(connection, schema, row.name, own);
    const canRead = (column: sql.ColumnRow) => /select/.test(column.privileges);
    tables.push({
      schema,
      name: row.name,
      kind: isView ? "view" : "table",
      // A view's comment is the word VIEW, or an error.
      comment: (!isView && row.comment) || undefined,
      secondary: undefined,
      unreadable: own.some(canRead)
        ? undefined
        : "it is broken, or this user may not read it",
      unfilled: false,
      hasHeirs: false,
      hidesRows: false,
      columns: own.map((column) => ({
        name: column.name,
        type: isJson(column) ? { name: "json" } : typeOf(column),
        typeText: isJson(column) ? "json" : column.type_text,
        nullable: column.nullable === "YES",
        readable: canRead(column),
        comment: column.comment || undefined,
      })),
      indexes: byName(indexes.get(row.name)).map((terms) =>
        toIndex(terms, row.kind === "SYSTEM VERSIONED"),
      ),
      foreignKeys: byName(keys.get(row.name)).map(toForeignKey),
    });
  }
  return tables;
}

/** MariaDB's JSON is a LONGTEXT with a check, which only the table's definition shows to every user. */
async function jsonColumns(
  connection: Connection,
  schema: string,
  table: string,
  columns: readonly sql.ColumnRow[],
): Promise<(column: sql.ColumnRow) => boolean> {
  const mayBeJson = ({ type, collation_name }: sql.ColumnRow) =>
    type === "longtext" && collation_name === "utf8mb4_bin";
  if (!columns.some(mayBeJson)) return () => false;
  const quote = (name: string) => quoteName("MySQL", name, "`");
  const [row] = await connection
    .query<{ "Create Table"?: string }>(
      `SHOW CREATE TABLE ${quote(schema)}.${quote(table)}`,
    )
    .catch(() => []);
  const definition = row?.["Create Table"];
  // Of a view, or under grants on single columns, the type and collation are all there is to go by.
  return (column) =>
    mayBeJson(column) &&
    (definition?.includes(`json_valid(${quote(column.name)})`) ?? true);
}

function typeOf({ type, type_text: text }: sql.ColumnRow): ColumnType {
  if (type === "enum" || type === "set") {
    const members = Array.from(
      text.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs),
      (at) =>
        at[1]!.replace(/''|\\(.)/gs, (_, escaped?: string) =>
          escaped === undefined ? "'" : (ESCAPES[escaped] ?? escaped),
        ),
    );
    return { name: type, members };
  }
  if (type === "decimal")
    return { name: `decimal(p, ${/,0\)/.test(text) ? 0 : "s"})` };
  const special = /^(tinyint\(1\)|bit\(1\)|(var)?binary\(16\))/.exec(text);
  return { name: special?.[0] ?? type };
}

function toIndex(rows: readonly sql.IndexRow[], versioned: boolean): DbIndex {
  const { name, repeats, method } = rows[0]!;
  // MariaDB adds this to a versioned table's keys. It is the same in all the current rows.
  const terms = rows.filter(
    ({ column_name }) => !(versioned && column_name === "row_end"),
  );
  return {
    name,
    primary: name === "PRIMARY",
    unique: Number(repeats) === 0,
    ordered: method === "BTREE" && rows[0]!.prefix === null,
    terms: terms.map((term) => ({
      column: term.column_name ?? undefined,
      descending: term.direction === "D",
      nullsHighest: false,
    })),
  };
}

function toForeignKey(rows: readonly sql.ForeignKeyRow[]): ForeignKey {
  return {
    columns: rows.map((row) => row.column_name),
    target: { schema: rows[0]!.target_schema, name: rows[0]!.target },
    targetColumns: rows.map((row) => row.target_column),
    enforced: true,
  };
}
