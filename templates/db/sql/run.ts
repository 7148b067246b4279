import type { SqlValue, Statement } from "./bindings.js";
import type { Dialect, Needs } from "./dialect.js";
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

/** Runs a statement under the settings that it needs, and gives its rows. */
export async function runStatement(
  run: Run,
  dialect: Dialect,
  { text, values }: Statement,
  needs: Needs,
): Promise<readonly unknown[]> {
  try {
    return await run(dialect.withSettings?.(text, needs) ?? text, values);
  } catch (error) {
    if (needs.isSecondTry || !dialect.deservesSecondTry?.(error, needs))
      throw error;
    return runStatement(
      run,
      dialect,
      { text, values },
      { ...needs, isSecondTry: true },
    );
  }
}
