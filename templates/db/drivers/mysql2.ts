// mysql2's `query` escapes values with backslashes, which NO_BACKSLASH_ESCAPES turns into an
// injection. Its `execute` binds them, but leaves each statement prepared, and the server has
// only 16,382 for all its clients. So each statement is executed and then closed.

import type { SqlValue } from "../sql/bindings.js";
import { withLimits, type Run } from "../sql/run.js";

interface Mysql2Statement {
  sql: string;
  rowsAsArray: boolean;
  nestTables: boolean;
}

interface Mysql2Connection {
  execute(
    statement: Mysql2Statement,
    values: SqlValue[],
  ): PromiseLike<readonly [unknown, unknown]>;
  unprepare(statement: Mysql2Statement): unknown;
}

interface Mysql2Pool {
  getConnection(): PromiseLike<Mysql2Connection & { release(): void }>;
}

type Mysql2Client = Mysql2Pool | Mysql2Connection;

/**
 * The `run` for a pool or a connection of mysql2, with promises or with callbacks. It holds at
 * most one prepared statement on a connection, and none once it has answered.
 *
 * @example
 * await bookMysql.list(query, fromMysql2(pool)); // { data, next, prev }
 */
export function fromMysql2(
  client: Mysql2Client | { promise(): Mysql2Client },
): Run {
  const promised = "promise" in client ? client.promise() : client;
  return withLimits({ parameters: 65_535 }, async (text, values) => {
    if (!("getConnection" in promised))
      return inTurn(promised, () => executeOnce(promised, text, values));
    const connection = await promised.getConnection();
    try {
      return await executeOnce(connection, text, values);
    } finally {
      connection.release();
    }
  });
}

async function executeOnce(
  connection: Mysql2Connection,
  sql: string,
  values: SqlValue[],
): Promise<readonly unknown[]> {
  // Rows are flat objects, whatever the connection's own options say.
  const statement = { sql, rowsAsArray: false, nestTables: false };
  try {
    const [rows] = await connection.execute(statement, values);
    return rows as unknown[];
  } finally {
    try {
      connection.unprepare(statement);
    } catch {
      // The connection is lost, and its statements with it. `execute` has said why.
    }
  }
}

const lastTurns = /* @__PURE__ */ new WeakMap<object, Promise<unknown>>();

/**
 * A connection works through a queue. If calls overlapped, all their statements would be
 * prepared before the first was closed.
 */
function inTurn<Result>(
  wrapper: object,
  work: () => Promise<Result>,
): Promise<Result> {
  // Each call of `promise()` makes a new wrapper round the same connection.
  const { connection = wrapper } = wrapper as { connection?: object };
  const turn = (lastTurns.get(connection) ?? Promise.resolve()).then(work);
  const ignore = () => undefined;
  lastTurns.set(connection, turn.then(ignore, ignore));
  return turn;
}
