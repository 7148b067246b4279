import { withLimits, type Run } from "../sql/run.js";
import { SQLITE_LIMITS, toSqliteValue, type SqliteValue } from "./sqlite.js";

interface LibsqlClient {
  execute(statement: { sql: string; args: SqliteValue[] }): PromiseLike<{
    readonly columns: readonly string[];
    readonly rows: readonly ArrayLike<unknown>[];
  }>;
}

/**
 * The `run` for a client or a transaction of `@libsql/client`, which is also Turso's.
 *
 * @example
 * await bookSqlite.list(query, fromLibsql(client)); // { data, next, prev }
 */
export function fromLibsql(client: LibsqlClient): Run<string | number> {
  return withLimits(SQLITE_LIMITS, async (sql, values) => {
    const args = values.map(toSqliteValue);
    const { columns, rows } = await client.execute({ sql, args });
    // By position: a row is like an array, so its own `length` hides a column of that name.
    return rows.map((row) =>
      Object.fromEntries(columns.map((name, at) => [name, row[at]])),
    );
  });
}
