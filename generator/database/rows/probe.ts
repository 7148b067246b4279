// Asks whether any row meets a condition. No row's value leaves the database.

import type { SqlEngine } from "../../../templates/db/sql/engines.js";
import type { DbTable } from "../catalogue.js";
import type { Database } from "../index.js";
import { quoteIdentifier, quoteTable } from "./names.js";

/** How many rows of a table are looked at, unless all were asked for. */
export const SAMPLE_SIZE = 1000;
/** Well within every engine's limit on a select list. */
const PROBES_PER_STATEMENT = 500;

export interface Probe {
  readonly columns: readonly string[];
  /** Gives the condition, from the columns' SQL. */
  readonly condition: (...columns: string[]) => string;
}

export interface Probed {
  /** The probes that some row met. */
  readonly met: ReadonlySet<Probe>;
  /** No row went unread. */
  readonly complete: boolean;
}

export async function probeRows(
  { catalogue: { engine }, query }: Database,
  table: DbTable,
  probes: readonly Probe[],
  whole: boolean,
): Promise<Probed> {
  const quote = (name: string) => quoteIdentifier(engine, name);
  const met = new Set<Probe>();
  let complete = true;
  for (let start = 0; start < probes.length; start += PROBES_PER_STATEMENT) {
    const batch = probes.slice(start, start + PROBES_PER_STATEMENT);
    const tests = batch.map(({ columns, condition }, at) => {
      const sql = condition(...columns.map((name) => `probed.${quote(name)}`));
      return `max(CASE WHEN ${sql} THEN 1 ELSE 0 END) AS p${at}`;
    });
    const names = [...new Set(batch.flatMap(({ columns }) => columns))];
    const [row] = await query<Record<string, unknown>>(
      `SELECT count(*) AS n, ${tests.join(", ")} FROM ${rowsOf(engine, table, names, whole)}`,
    );
    complete = whole || Number(row!["n"]) < SAMPLE_SIZE;
    for (const [at, probe] of batch.entries())
      if (Number(row![`p${at}`]) === 1) met.add(probe);
  }
  return { met, complete };
}

/** Whether two rows have the same values in these columns. Undefined if the sample has none, and there are more rows. */
export async function findRepeats(
  { catalogue: { engine }, query }: Database,
  table: DbTable,
  columns: readonly string[],
  whole: boolean,
): Promise<boolean | undefined> {
  const names = columns.map(
    (name) => `probed.${quoteIdentifier(engine, name)}`,
  );
  const groups = `SELECT count(*) AS n FROM ${rowsOf(engine, table, columns, whole)} GROUP BY ${names.join(", ")}`;
  const [row] = await query<{ most: unknown; n: unknown }>(
    `SELECT max(n) AS most, count(*) AS n FROM (${groups}) grouped`,
  );
  if (Number(row!.most) > 1) return true;
  return whole || Number(row!.n) < SAMPLE_SIZE ? false : undefined;
}

function rowsOf(
  engine: SqlEngine,
  table: DbTable,
  columns: readonly string[],
  whole: boolean,
): string {
  const names = columns.map((name) => quoteIdentifier(engine, name));
  const limit = whole ? "" : ` LIMIT ${SAMPLE_SIZE}`;
  return `(SELECT ${names.join(", ")} FROM ${quoteTable(engine, table)}${limit}) probed`;
}

export function nullIn(column: string): Probe {
  return { columns: [column], condition: (sql) => `${sql} IS NULL` };
}
