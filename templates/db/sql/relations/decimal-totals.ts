// The exact sum or mean of decimals, as a subquery that gives plain digits. A sum has as many
// decimals as the value with most, and a mean is cut after `MEAN_DECIMALS`.

import { MEAN_DECIMALS } from "../../exact-sum.js";

/** `held` is a value of the rows that `clauses` read: a number or text. */
export type DecimalTotal = (
  held: string,
  clauses: string,
  average: boolean,
) => string;

export const postgresTotal: DecimalTotal = (held, clauses, average) => {
  const sum = `SUM((${held})::text::numeric)`;
  const mean = `trunc(round(${sum}, 2 * ${MEAN_DECIMALS}) / COUNT(${held}), ${MEAN_DECIMALS})`;
  return average
    ? `(SELECT rtrim(rtrim(${mean}::text, '0'), '.')${clauses})`
    : `(SELECT COALESCE(${sum}, 0)${clauses})`;
};

export const mysqlTotal: DecimalTotal = (held, clauses, average) => {
  const text = `CAST(${held} AS CHAR)`;
  const sum = `SUM(CAST(${text} AS DECIMAL(65, 30)))`;
  const point = `LOCATE('.', CONCAT(${text}, '.'))`;
  const scale = `MAX(IF(${text} LIKE '%e%', 30, GREATEST(CHAR_LENGTH(${text}) - ${point}, 0)))`;
  const digits = average
    ? `TRIM(TRAILING '0' FROM TRUNCATE(${sum} / COUNT(${held}), ${MEAN_DECIMALS}))`
    : `LEFT(${sum}, LOCATE('.', ${sum}) + ${scale})`;
  // What the cast would change is marked, so that reading it fails.
  const mark = `IF(MAX(${point}) > 34 OR ${scale} > 30, ' (too long)', '')`;
  const total = `CONCAT(TRIM(TRAILING '.' FROM ${digits}), ${mark})`;
  return `(SELECT ${average ? total : `COALESCE(${total}, '0')`}${clauses})`;
};

// SQLite has only 64-bit integers to be exact with. So each value is cut into groups of nine
// digits, which are added apart and then carried, as on paper.
const GROUP = 1_000_000_000;
const WHOLE_GROUPS = 4;
const FRACTION_GROUPS = MEAN_DECIMALS / 9;
const GROUPS = Array.from(
  { length: WHOLE_GROUPS + FRACTION_GROUPS },
  (_, at) => at,
);
/** Added before a division, which then rounds down for a negative number too. */
const LIFT = 4 * GROUP;

export const sqliteTotal: DecimalTotal = (held, clauses, average) => {
  const list = (write: (at: number) => string) =>
    GROUPS.map((at) => `${write(at)} AS g${at}`).join(", ");
  // An OFFSET keeps the planner from writing a subquery's expressions out at each use.
  const from = (select: string) => `FROM (${select} LIMIT -1 OFFSET 0)`;

  const spelt = `CASE WHEN typeof(${held}) = 'real' AND ${held} LIKE '%e%' THEN printf('%.${MEAN_DECIMALS}f', ${held}) ELSE CAST(${held} AS TEXT) END`;
  const texts = `SELECT ${spelt} AS t${clauses} AND ${held} IS NOT NULL`;
  const parts = `SELECT 1 - 2 * (t LIKE '-%') AS s, ltrim(substr(t, 1, instr(t || '.', '.') - 1), '+-0') AS w, substr(t, instr(t || '.', '.') + 1) AS f ${from(texts)}`;
  const digitsOf = (at: number) =>
    at < WHOLE_GROUPS
      ? `substr(w, ${9 * (at - WHOLE_GROUPS)}, 9)`
      : `substr(f || '${"0".repeat(MEAN_DECIMALS)}', ${9 * (at - WHOLE_GROUPS) + 1}, 9)`;
  const isUnfit = `length(w) > ${9 * WHOLE_GROUPS} OR length(rtrim(f, '0')) > ${MEAN_DECIMALS} OR w || f GLOB '*[^0-9]*'`;
  const sums = `SELECT COUNT(*) AS n, MAX(length(f)) AS d, MAX(${isUnfit}) AS u, ${list((at) => `SUM(s * CAST(${digitsOf(at)} AS INTEGER))`)} ${from(parts)}`;
  const signed = `SELECT *, 1 - 2 * (${carried(0, "")} < 0) AS s FROM (${sums})`;
  const sizes = `SELECT n, d, u, s, ${list((at) => (at > 0 ? `(${carried(at, "s * ")} + ${LIFT} * ${GROUP}) % ${GROUP}` : carried(0, "s * ")))} ${from(signed)}`;

  const groups = GROUPS.map((at) =>
    average ? `${dividend(at)} / n` : `g${at}`,
  );
  const print = (some: string[]) =>
    `printf('${"%09d".repeat(some.length)}', ${some.join(", ")})`;
  const whole = `COALESCE(NULLIF(ltrim(${print(groups.slice(0, WHOLE_GROUPS))}, '0'), ''), '0')`;
  const fraction = print(groups.slice(WHOLE_GROUPS));
  const decimals = average
    ? `rtrim(${fraction}, '0')`
    : `substr(${fraction}, 1, d)`;
  // SQLite cannot raise an error in a query, but quotes a bad JSON path in its own.
  const refusal = `json_extract('{}', 'a value to add is no decimal of at most ${9 * WHOLE_GROUPS} digits and ${MEAN_DECIMALS} decimals' || substr(n, 1, 0))`;
  return `(SELECT CASE WHEN n = 0 THEN ${average ? "NULL" : "'0'"} WHEN u THEN ${refusal} ELSE substr('-', 1, s < 0 AND ${groups.join(" + ")} > 0) || ${whole} || rtrim('.' || ${decimals}, '.') END ${from(sizes)})`;
};

/** A group's sum with what the later groups carry into it. */
function carried(at: number, factor: string): string {
  const own = `${factor}g${at}`;
  if (at === GROUPS.length - 1) return own;
  return `${own} + (${carried(at + 1, factor)} + ${LIFT} * ${GROUP}) / ${GROUP} - ${LIFT}`;
}

/** A group with what dividing the earlier ones by the count leaves over. */
function dividend(at: number): string {
  return at > 0 ? `(${dividend(at - 1)} % n * ${GROUP} + g${at})` : "g0";
}
