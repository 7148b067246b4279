import { QUOTED_SQL } from "../sql/limits.js";
import { withLimits, type Run } from "../sql/run.js";

type D1Value = string | number;

interface D1Client {
  prepare(text: string): {
    bind(...values: D1Value[]): {
      all(): PromiseLike<{ readonly results: readonly unknown[] }>;
    };
  };
}

const D1_PARAMETERS = 100;

const D1_LIMITS = {
  // More than D1 binds, since `packValues` makes room. Far more would pass its limit on a program's size.
  parameters: 2000,
  compoundTerms: 5,
  patternBytes: 50,
  statementBytes: 100_000,
  depth: 100,
};

/**
 * The `run` for a Cloudflare D1 binding or session. A query that D1's limits cannot hold is a
 * `LimitError` on its first page.
 *
 * @example
 * await bookSqlite.list(query, fromD1(env.DB)); // { data, next, prev }
 */
export function fromD1(db: D1Client): Run<D1Value> {
  return withLimits(D1_LIMITS, async (text, values) => {
    const fits = values.length <= D1_PARAMETERS && !values.some(isWhole);
    const [sql, bound] = fits ? [text, values] : packValues(text, values);
    const statement = db.prepare(sql).bind(...bound);
    return (await statement.all()).results;
  });
}

function isWhole(value: D1Value): boolean {
  return Number.isSafeInteger(value);
}

/**
 * Binds each distinct value once. Those for which there is no room go in one JSON array, as `?1`.
 * So do whole numbers: D1 binds them as reals, and a text column would take 1 for "1.0".
 */
function packValues(text: string, values: D1Value[]): [string, D1Value[]] {
  // Fractions first, since SQLite can be a last digit out when it reads one from text.
  const isFraction = (value: D1Value) =>
    typeof value === "number" && !isWhole(value);
  const distinct = [...new Set([...values.filter(isFraction), ...values])];
  const bound = distinct
    .filter((value) => !isWhole(value))
    .slice(0, D1_PARAMETERS - 1);
  const packed = distinct.filter((value) => !bound.includes(value));
  const placeholders = new Map([
    ...bound.map((value, at) => [value, `?${at + 2}`] as const),
    ...packed.map((value, at) => [value, `(?1->>${at})`] as const),
  ]);
  let next = 0;
  const sql = text.replace(
    new RegExp(`${QUOTED_SQL.source}|\\?`, "g"),
    (token) => (token === "?" ? placeholders.get(values[next++]!)! : token),
  );
  return [sql, [JSON.stringify(packed), ...bound]];
}
