import { withLimits, type Run } from "../sql/run.js";

export type SqliteValue = string | number | bigint;

interface SqliteDatabase {
  prepare(text: string): {
    all(...values: SqliteValue[]): readonly unknown[];
  };
}

/** What SQLite is built with, unless its host says otherwise. */
export const SQLITE_LIMITS = {
  parameters: 32_766,
  compoundTerms: 500,
  patternBytes: 50_000,
};

/**
 * The `run` for a database of better-sqlite3, `node:sqlite` or `bun:sqlite`.
 *
 * @example
 * await bookSqlite.list(query, fromSqlite(db)); // { data, next, prev }
 */
export function fromSqlite(db: SqliteDatabase): Run<string | number> {
  return withLimits(SQLITE_LIMITS, (text, values) =>
    db.prepare(text).all(...values.map(toSqliteValue)),
  );
}

/** These drivers bind every number as a real, and a text column would take 1 for "1.0". */
export function toSqliteValue(value: string | number): SqliteValue {
  return Number.isSafeInteger(value) ? BigInt(value) : value;
}
