import { withLimits, type Run } from "../sql/run.js";
import { keep } from "./kept-statements.js";

export type SqliteValue = string | number | bigint;

interface SqliteStatement {
  all(...values: SqliteValue[]): readonly unknown[];
}

interface SqliteDatabase {
  prepare(text: string): SqliteStatement;
}

const keptStatements = /* @__PURE__ */ new WeakMap<
  SqliteDatabase,
  Map<string, SqliteStatement>
>();

/** What SQLite is built with, unless its host says otherwise. */
export const SQLITE_LIMITS = {
  parameters: 32_766,
  compoundTerms: 500,
  patternBytes: 50_000,
};

/**
 * The `run` for a database of better-sqlite3, `node:sqlite` or `bun:sqlite`. Each database
 * keeps the 32 statements that it last ran, and does not compile those again.
 *
 * @example
 * await bookSqlite.list(query, fromSqlite(db)); // { data, next, prev }
 */
export function fromSqlite(db: SqliteDatabase): Run<string | number> {
  const kept = keptStatements.get(db) ?? new Map<string, SqliteStatement>();
  keptStatements.set(db, kept);
  return withLimits(SQLITE_LIMITS, (text, values) => {
    const statement = kept.get(text) ?? db.prepare(text);
    // One that fails is not kept: `node:sqlite` ends its statements when it closes, and can open again.
    kept.delete(text);
    const rows = statement.all(...values.map(toSqliteValue));
    keep(kept, text, statement);
    return rows;
  });
}

/** These drivers bind every number as a real, and a text column would take 1 for "1.0". */
export function toSqliteValue(value: string | number): SqliteValue {
  return Number.isSafeInteger(value) ? BigInt(value) : value;
}
