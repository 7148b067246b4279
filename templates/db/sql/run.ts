import type { SqlValue } from "./bindings.js";
import type { EngineLimits } from "./limits.js";

/** Runs a statement, and gives its rows as objects. */
export interface Run<Bound extends SqlValue = SqlValue> {
  (
    text: string,
    values: Bound[],
  ): readonly unknown[] | PromiseLike<readonly unknown[]>;
  /** What the engine allows in one statement. `list` keeps within it, or throws `LimitError`. */
  readonly limits?: Partial<EngineLimits> | undefined;
}

export function withLimits<Bound extends SqlValue>(
  limits: Partial<EngineLimits>,
  run: Run<Bound>,
): Run<Bound> {
  return Object.assign(run, { limits });
}
