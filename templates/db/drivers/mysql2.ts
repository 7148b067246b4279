// mysql2's `query` escapes values with backslashes, which NO_BACKSLASH_ESCAPES turns into an
// injection. Its `execute` binds them, but leaves each statement prepared, and the server has
// only 16,382 for all its clients. So each statement is closed, at once or when others take its place.

import type { SqlValue } from "../sql/bindings.js";
import { withLimits, type Run } from "../sql/run.js";
import { keep } from "./kept-statements.js";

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
 * most one prepared statement on a connection, and none once it has answered. With `prepare`, each
 * connection keeps the 32 that it last ran, which saves them a round trip.
 *
 * @example
 * await bookMysql.list(query, fromMysql2(pool)); // { data, next, prev }
 */
export function fromMysql2(
  client: Mysql2Client | { promise(): Mysql2Client },
  options?: { readonly prepare?: boolean | undefined },
): Run {
  const keeps = !!options?.prepare;
  const promised = "promise" in client ? client.promise() : client;
  return withLimits({ parameters: 65_535 }, async (text, values) => {
    if (!("getConnection" in promised))
      return inTurn(promised, () => execute(promised, text, values, keeps));
    const connection = await promised.getConnection();
    try {
      return await execute(connection, text, values, keeps);
    } finally {
      connection.release();
    }
  });
}

const keptStatements = /* @__PURE__ */ new WeakMap<
  object,
  Map<string, Mysql2Statement>
>();

async function execute(
  connection: Mysql2Connection,
  sql: string,
  values: SqlValue[],
  keeps: boolean,
): Promise<readonly unknown[]> {
  // Rows are flat objects, whatever the connection's own options say.
  const statement = { sql, rowsAsArray: false, nestTables: false };
  let spent: Mysql2Statement | undefined = statement;
  try {
    const [rows] = await connection.execute(statement, values);
    if (keeps) {
      const own = unwrapped(connection);
      if (!keptStatements.has(own)) keptStatements.set(own, new Map());
      spent = keep(keptStatements.get(own)!, sql, statement);
    }
    return rows as unknown[];
  } finally {
    try {
      if (spent) connection.unprepare(spent);
    } catch {
      // The connection is lost, and its statements with it. `execute` has said why.
    }
  }
}

/** Each call of `promise()` or `getConnection()` makes a new wrapper round the same connection. */
function unwrapped(wrapper: object): object {
  return (wrapper as { connection?: object }).connection ?? wrapper;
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
  const connection = unwrapped(wrapper);
  const turn = (lastTurns.get(connection) ?? Promise.resolve()).then(work);
  const ignore = () => undefined;
  lastTurns.set(connection, turn.then(ignore, ignore));
  return turn;
}
