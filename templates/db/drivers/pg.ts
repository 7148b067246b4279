import type { SqlValue } from "../sql/bindings.js";
import { withLimits, type Run } from "../sql/run.js";
import { retireStatement, statementName } from "./pg-statements.js";

interface PgResult {
  readonly rows: readonly unknown[];
}

interface PgClient {
  query(text: string, values: SqlValue[]): PromiseLike<PgResult>;
}

interface PgPreparingClient extends PgClient {
  query(text: string, values: SqlValue[]): PromiseLike<PgResult>;
  query(statement: {
    name: string;
    text: string;
    values: SqlValue[];
  }): PromiseLike<PgResult>;
}

/**
 * The `run` for a `Pool` or `Client` of pg, or for anything with its `query`, such as PGlite.
 *
 * @example
 * await bookPostgres.list(query, fromPg(pool)); // { data, next, prev }
 */
export function fromPg(
  client: PgClient,
  options?: { readonly prepare?: false | undefined },
): Run;
/**
 * With `prepare`, a statement that keeps coming is named, so that the server parses it once for
 * each connection. A process names at most 200.
 *
 * @example
 * await bookPostgres.list(query, fromPg(pool, { prepare: true }));
 */
export function fromPg(
  client: PgPreparingClient,
  options: { readonly prepare?: boolean | undefined },
): Run;
export function fromPg(
  client: PgClient,
  options?: { readonly prepare?: boolean | undefined },
): Run {
  return withLimits({ parameters: 65_535 }, async (text, values) => {
    const name = options?.prepare ? statementName(text) : undefined;
    const result = await (name === undefined
      ? client.query(text, values)
      : queryByName(client as PgPreparingClient, name, text, values));
    return result.rows;
  });
}

/**
 * The SQLSTATE classes of a statement that is out of date: its table has changed since it was
 * prepared, or a pooler or `DISCARD ALL` has taken it away.
 */
const STALE_STATEMENT = /^(0A|26|42|XX)/;
const FAILED_TRANSACTION = "25P02";

async function queryByName(
  client: PgPreparingClient,
  name: string,
  text: string,
  values: SqlValue[],
): Promise<PgResult> {
  try {
    return await client.query({ name, text, values });
  } catch (error) {
    if (!STALE_STATEMENT.test(sqlState(error))) throw error;
    retireStatement(text);
    try {
      return await client.query(text, values);
    } catch (second) {
      // Inside a transaction only the first error names the cause.
      throw sqlState(second) === FAILED_TRANSACTION ? error : second;
    }
  }
}

function sqlState(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code);
}
