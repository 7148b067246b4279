import type { Probe } from "../database/rows/probe.js";

/** What a check has to say of one resource. */
export interface Remark {
  /** Null where it is about the whole resource. */
  readonly pointer: string | null;
  /** An error gives wrong rows or a failing statement. A warning is slow, or could not be ruled out. */
  readonly level: "error" | "warning";
  /** The cause, and then the mend. DDL comes last, on a line of its own. */
  readonly message: string;
}

export interface Finding extends Remark {
  readonly resource: string;
}

/** A remark that holds, or that holds if some row meets a probe. */
export interface Verdict {
  readonly remark: Remark;
  readonly ifMet?: Probe;
}

export function error(pointer: string | null, ...sentences: string[]): Remark {
  return { pointer, level: "error", message: sentences.join(" ") };
}

export function warning(
  pointer: string | null,
  ...sentences: string[]
): Remark {
  return { pointer, level: "warning", message: sentences.join(" ") };
}

export function withDdl(remark: Remark, ddl: string): Remark {
  return { ...remark, message: `${remark.message}\n${ddl};` };
}
