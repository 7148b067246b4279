// Each takes one schema's name. They keep to the views that a user with only SELECT can see,
// which on MariaDB leaves out TABLE_CONSTRAINTS and REFERENTIAL_CONSTRAINTS.

export interface SessionRow {
  current: string | null;
  folds: number;
}

export const SESSION =
  "SELECT DATABASE() AS `current`, @@lower_case_table_names AS folds";

export interface TableRow {
  name: string;
  kind: string;
  comment: string | null;
}

export const TABLES = `
  SELECT TABLE_NAME AS name, TABLE_TYPE AS kind, TABLE_COMMENT AS comment
  FROM information_schema.TABLES WHERE TABLE_SCHEMA = ? AND TABLE_TYPE NOT IN ('SEQUENCE', 'TEMPORARY')`;

export interface ColumnRow {
  owner: string;
  name: string;
  type: string;
  type_text: string;
  nullable: string;
  collation_name: string | null;
  privileges: string;
  comment: string;
}

export const COLUMNS = `
  SELECT TABLE_NAME AS owner, COLUMN_NAME AS name, DATA_TYPE AS type, COLUMN_TYPE AS type_text,
    IS_NULLABLE AS nullable, COLLATION_NAME AS collation_name, PRIVILEGES AS privileges, COLUMN_COMMENT AS comment
  FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ? ORDER BY ORDINAL_POSITION`;

export interface IndexRow {
  owner: string;
  name: string;
  repeats: number | string;
  method: string;
  column_name: string | null;
  direction: string | null;
  prefix: number | null;
}

export const INDEXES = `
  SELECT TABLE_NAME AS owner, INDEX_NAME AS name, NON_UNIQUE AS repeats, INDEX_TYPE AS method,
    COLUMN_NAME AS column_name, COLLATION AS direction, SUB_PART AS prefix
  FROM information_schema.STATISTICS WHERE TABLE_SCHEMA = ?
  ORDER BY INDEX_NAME <> 'PRIMARY', INDEX_NAME, SEQ_IN_INDEX`;

export interface ForeignKeyRow {
  owner: string;
  name: string;
  column_name: string;
  target_schema: string;
  target: string;
  target_column: string;
}

export const FOREIGN_KEYS = `
  SELECT TABLE_NAME AS owner, CONSTRAINT_NAME AS name, COLUMN_NAME AS column_name,
    REFERENCED_TABLE_SCHEMA AS target_schema, REFERENCED_TABLE_NAME AS target, REFERENCED_COLUMN_NAME AS target_column
  FROM information_schema.KEY_COLUMN_USAGE WHERE TABLE_SCHEMA = ? AND REFERENCED_TABLE_NAME IS NOT NULL
  ORDER BY CONSTRAINT_NAME, ORDINAL_POSITION`;
