import {
  groupBy,
  type Catalogue,
  type ColumnType,
  type DbColumn,
  type DbIndex,
  type DbTable,
} from "../catalogue.js";
import type { Connection } from "../connection.js";
import * as sql from "./statements.js";

type Types = ReadonlyMap<number, sql.TypeRow>;

const KINDS: Readonly<Record<string, DbTable["kind"]>> = {
  r: "table",
  p: "table",
  m: "materialized view",
};
const TYPE_FAMILIES: Readonly<Record<string, string>> = {
  c: "composite",
  r: "range",
  m: "multirange",
};

export async function readCatalogue(
  connection: Connection,
): Promise<Catalogue> {
  const byOwner = async <Row extends { owner: number }>(text: string) =>
    groupBy(await connection.query<Row>(text), ({ owner }) => owner);
  const byOid = async <Row extends { oid: number }>(text: string) =>
    new Map((await connection.query<Row>(text)).map((row) => [row.oid, row]));

  const [session] = await connection.query<{ path: string[] }>(
    "SELECT current_schemas(false)::text[] AS path",
  );
  const tables = await byOid<sql.TableRow>(sql.TABLES);
  const columns = await byOwner<sql.ColumnRow>(sql.COLUMNS);
  const types = await byOid<sql.TypeRow>(sql.TYPES);
  const indexes = await byOwner<sql.IndexRow>(sql.INDEXES);
  const keys = await byOwner<sql.ForeignKeyRow>(sql.FOREIGN_KEYS);

  function toTable(row: sql.TableRow): DbTable {
    const own = columns.get(row.oid) ?? [];
    const kind = KINDS[row.kind] ?? "view";
    return {
      schema: row.schema,
      name: row.name,
      kind,
      comment: row.comment ?? undefined,
      secondary: whySecondary(row),
      unreadable: row.readable ? undefined : "this user may not read it",
      unfilled: !row.populated,
      hasHeirs: row.has_heirs,
      hidesRows: row.hides_rows,
      columns: own.map((column) => toColumn(column, types, kind)),
      indexes: (indexes.get(row.oid) ?? []).map((index) => toIndex(index, own)),
      foreignKeys: (keys.get(row.oid) ?? []).flatMap((key) => {
        const target = tables.get(key.target);
        if (!target) return [];
        return {
          columns: key.columns,
          target: { schema: target.schema, name: target.name },
          targetColumns: key.target_columns,
          enforced: key.enforced && !row.has_heirs,
        };
      }),
    };
  }

  return {
    engine: "postgres",
    searchPath: session!.path,
    ignoresCase: { tables: false, columns: false },
    tables: [...tables.values()].map(toTable),
  };
}

function whySecondary({ partition, parent, extension }: sql.TableRow) {
  if (parent !== null)
    return partition ? `a partition of ${parent}` : `inherits from ${parent}`;
  return extension === null ? undefined : `part of the extension ${extension}`;
}

function toColumn(
  row: sql.ColumnRow,
  types: Types,
  kind: DbTable["kind"],
): DbColumn {
  // An outer join in a view puts NULL even into a domain that forbids it.
  const notNull =
    row.not_null || (kind === "table" && forbidsNull(row.type, types));
  return {
    name: row.name,
    type:
      row.dimensions > 1
        ? { name: "other array" }
        : typeOf(row.type, row.modifier, types),
    typeText: row.type_text,
    nullable: !notNull,
    readable: row.readable,
    comment: row.comment ?? undefined,
  };
}

function forbidsNull(oid: number, types: Types): boolean {
  const type = types.get(oid);
  return !!type && (type.not_null || forbidsNull(type.base, types));
}

function typeOf(oid: number, modifier: number, types: Types): ColumnType {
  const type = types.get(oid)!;
  if (type.kind === "d") return typeOf(type.base, type.modifier, types);
  if (type.members) return { name: "enum", members: type.members };
  if (type.items !== null)
    return { name: "array", items: typeOf(type.items, modifier, types) };
  // The modifier is 4 more than the precision and the scale, which has the low 16 bits.
  if (type.name === "numeric" && modifier > 0)
    return { name: `numeric(p, ${(modifier - 4) % 65536 === 0 ? 0 : "s"})` };
  return { name: TYPE_FAMILIES[type.kind] ?? type.name };
}

function toIndex(
  row: sql.IndexRow,
  columns: readonly sql.ColumnRow[],
): DbIndex {
  return {
    name: row.name,
    primary: row.is_primary,
    unique: row.is_unique && !row.partial,
    ordered: row.method === "btree" && !row.partial,
    // What follows `size` is only INCLUDEd.
    terms: row.columns.slice(0, row.size).map((number, at) => {
      const descending = (row.options[at]! & 1) !== 0;
      const nullsFirst = (row.options[at]! & 2) !== 0;
      return {
        column: columns.find((column) => column.number === number)?.name,
        descending,
        nullsHighest: descending === nullsFirst,
      };
    }),
  };
}
