// pg_catalog, unlike information_schema, shows constraints to a user who may only read.

const OURS = `c.relkind IN ('r', 'p', 'v', 'm', 'f') AND c.relpersistence <> 't'
  AND c.relnamespace NOT IN (SELECT oid FROM pg_namespace WHERE nspname ~ '^pg_|^information_schema$')`;

export interface TableRow {
  oid: number;
  schema: string;
  name: string;
  kind: string;
  comment: string | null;
  partition: boolean;
  parent: string | null;
  extension: string | null;
  has_heirs: boolean;
  hides_rows: boolean;
  populated: boolean;
  readable: boolean;
}

export const TABLES = `
  SELECT c.oid, n.nspname AS schema, c.relname AS name, c.relkind AS kind,
    obj_description(c.oid, 'pg_class') AS comment, c.relispartition AS partition,
    (SELECT p.relname FROM pg_inherits i JOIN pg_class p ON p.oid = i.inhparent
      WHERE i.inhrelid = c.oid ORDER BY i.inhseqno LIMIT 1) AS parent,
    (SELECT e.extname FROM pg_depend d JOIN pg_extension e ON e.oid = d.refobjid
      WHERE d.classid = 'pg_class'::regclass AND d.objid = c.oid AND d.deptype = 'e' LIMIT 1) AS extension,
    c.relkind <> 'p' AND c.oid IN (SELECT inhparent FROM pg_inherits) AS has_heirs,
    c.relrowsecurity AS hides_rows, c.relispopulated AS populated,
    has_schema_privilege(n.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT') AS readable
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE ${OURS} ORDER BY n.nspname, c.relname`;

export interface ColumnRow {
  owner: number;
  number: number;
  name: string;
  type: number;
  modifier: number;
  dimensions: number;
  type_text: string;
  not_null: boolean;
  readable: boolean;
  comment: string | null;
}

export const COLUMNS = `
  SELECT c.oid AS owner, a.attnum AS number, a.attname AS name, a.atttypid AS type,
    a.atttypmod AS modifier, a.attndims AS dimensions, format_type(a.atttypid, a.atttypmod) AS type_text,
    a.attnotnull AS not_null, has_column_privilege(c.oid, a.attnum, 'SELECT') AS readable,
    d.description AS comment
  FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
    LEFT JOIN pg_description d ON d.objoid = c.oid AND d.objsubid = a.attnum AND d.classoid = 'pg_class'::regclass
  WHERE ${OURS} AND a.attnum > 0 AND NOT a.attisdropped ORDER BY c.oid, a.attnum`;

export interface TypeRow {
  oid: number;
  name: string;
  kind: string;
  base: number;
  modifier: number;
  not_null: boolean;
  items: number | null;
  members: string[] | null;
}

export const TYPES = `
  SELECT t.oid, t.typtype AS kind, t.typbasetype AS base, t.typtypmod AS modifier, t.typnotnull AS not_null,
    CASE WHEN t.typnamespace = 'pg_catalog'::regnamespace THEN format_type(t.oid, NULL) ELSE t.typname::text END AS name,
    CASE WHEN t.typinput = 'array_in'::regproc THEN t.typelem END AS items,
    CASE WHEN t.typtype = 'e' THEN
      ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder) END AS members
  FROM pg_type t`;

export interface IndexRow {
  owner: number;
  name: string;
  is_primary: boolean;
  is_unique: boolean;
  partial: boolean;
  method: string;
  size: number;
  columns: number[];
  options: number[];
}

export const INDEXES = `
  SELECT c.oid AS owner, x.relname AS name, i.indisprimary AS is_primary, i.indisunique AS is_unique,
    i.indpred IS NOT NULL AS partial, m.amname AS method, i.indnkeyatts AS size,
    to_json(i.indkey::int2[]) AS columns, to_json(i.indoption::int2[]) AS options
  FROM pg_class c JOIN pg_index i ON i.indrelid = c.oid
    JOIN pg_class x ON x.oid = i.indexrelid JOIN pg_am m ON m.oid = x.relam
  WHERE ${OURS} AND i.indisvalid ORDER BY i.indisprimary DESC, x.relname`;

export interface ForeignKeyRow {
  owner: number;
  columns: string[];
  target: number;
  target_columns: string[];
  enforced: boolean;
}

const names = (table: string, numbers: string) => `
  ARRAY(SELECT a.attname::text FROM unnest(${numbers}) WITH ORDINALITY AS u (number, place)
    JOIN pg_attribute a ON a.attrelid = ${table} AND a.attnum = u.number ORDER BY u.place)`;

/** A key that only some partitions declare counts as their parent's, though nothing enforces it there. */
export const FOREIGN_KEYS = `
  SELECT o.owner, k.confrelid AS target, k.convalidated AND o.owner = k.conrelid AS enforced,
    ${names("k.conrelid", "k.conkey")} AS columns, ${names("k.confrelid", "k.confkey")} AS target_columns
  FROM pg_constraint k,
    LATERAL (SELECT k.conrelid AS owner UNION SELECT pg_partition_root(k.conrelid)::oid) o
  WHERE k.contype = 'f' AND k.conparentid = 0 AND o.owner IS NOT NULL ORDER BY enforced DESC, k.conname`;
