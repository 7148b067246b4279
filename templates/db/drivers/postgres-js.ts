import type { SqlValue } from "../sql/bindings.js";
import { withLimits, type Run } from "../sql/run.js";

interface PostgresJsRows extends ReadonlyArray<readonly unknown[]> {
  readonly columns: readonly { readonly name: string }[];
}

interface PostgresJsClient {
  unsafe(
    text: string,
    values: SqlValue[],
  ): { values(): PromiseLike<PostgresJsRows> };
}

/**
 * The `run` for postgres.js: its `sql`, or that of a transaction. Values are bound, though the
 * method that takes them is called `unsafe`. It works under `transform: postgres.camel` too.
 *
 * @example
 * await bookPostgres.list(query, fromPostgresJs(sql)); // { data, next, prev }
 */
export function fromPostgresJs(sql: PostgresJsClient): Run {
  return withLimits({ parameters: 65_533 }, async (text, values) => {
    const rows = await sql.unsafe(text, values).values();
    const names = namesAsWritten(text, rows.columns ?? []);
    return rows.map((row) =>
      Object.fromEntries(names.map((name, at) => [name, row[at]])),
    );
  });
}

/**
 * A `transform` renames columns, by changing their case and separators. Each gets back the first
 * unused alias in the SQL that it could have come from.
 */
function namesAsWritten(
  text: string,
  columns: PostgresJsRows["columns"],
): string[] {
  const letters = (name: string) => name.toLowerCase().replace(/[_-]/g, "");
  const aliases = new Map<string, string[]>();
  for (const [, quoted] of text.matchAll(/ AS ((?:"[^"]*")+)/g)) {
    const alias = quoted!.slice(1, -1).replace(/""/g, '"');
    const alike = aliases.get(letters(alias)) ?? [];
    aliases.set(letters(alias), [...alike, alias]);
  }
  return columns.map(({ name }) => aliases.get(letters(name))?.shift() ?? name);
}
