// A scope's values are bound again wherever its subquery is used, so only a whole statement tells its size.

import type { Statement } from "../bindings.js";
import { byteLength, refuseSize, type EngineLimits } from "../limits.js";
import { MarkedBindings } from "../marked-bindings.js";

/** Above 1 when the statement is too large. */
export function shareOfLimits(
  { text, values }: Statement,
  { parameters, statementBytes }: EngineLimits,
): number {
  const bytes =
    statementBytes === Infinity ? 0 : byteLength(text) + 10 * values.length;
  return Math.max(values.length / parameters, bytes / statementBytes);
}

/** Refuses a statement that is too large for the engine. */
export class LimitedBindings extends MarkedBindings {
  override finish(text: string): Statement {
    const statement = super.finish(text);
    if (shareOfLimits(statement, this.limits) > 1)
      refuseSize("it has too many values, with the scopes of its relations");
    return statement;
  }
}
