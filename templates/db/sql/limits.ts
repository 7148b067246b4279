// What an engine allows in one statement.

import { LimitError } from "../../query/errors.js";

/** Each is `Infinity` where no limit is known. */
export interface EngineLimits {
  /** Values that one statement binds. */
  readonly parameters: number;
  /** `SELECT`s in one `UNION`. */
  readonly compoundTerms: number;
  /** Bytes in a `LIKE` or `GLOB` pattern. */
  readonly patternBytes: number;
  /** Bytes of SQL, with ten for each value's placeholder. */
  readonly statementBytes: number;
  /** Levels in an expression, where each `AND` or `OR` of a chain is one. */
  readonly depth: number;
}

export const NO_LIMITS: EngineLimits = {
  parameters: Infinity,
  compoundTerms: Infinity,
  patternBytes: Infinity,
  statementBytes: Infinity,
  depth: Infinity,
};

/** The limits that a `run` carries. A bare function has none. */
export function limitsOf(run: {
  readonly limits?: Partial<EngineLimits> | undefined;
}): EngineLimits {
  return run.limits ? { ...NO_LIMITS, ...run.limits } : NO_LIMITS;
}

/** Quoted text and names, as SQLite and PostgreSQL write them. A doubled quote reads as two of these. */
export const QUOTED_SQL = /'[^']*'|"[^"]*"|`[^`]*`/g;

export function byteLength(text: string): number {
  return encodeURIComponent(text).replace(/%../g, "%").length;
}

export function refuseSize(cause: string): never {
  throw new LimitError(`The query is too large for this database: ${cause}.`);
}
