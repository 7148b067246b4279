// PostgreSQL fails a whole statement over one value that a type rejects.

import { show } from "../../../query/messages.js";
import type { Storage } from "../../storage.js";
import type { Dialect } from "../dialect.js";

/**
 * Only a bare column lets its index find an enum's member, but a native enum rejects a member that
 * it lacks. So `attempt` is then called again, to compare enums as text.
 */
export async function despiteRejectedValues<Result>(
  storage: Storage,
  dialect: Dialect,
  attempt: (enumsAsText: boolean) => Promise<Result>,
): Promise<Result> {
  try {
    return await attempt(false);
  } catch (error) {
    const rejection = dialect.rejectionIn?.(error);
    if (rejection === undefined) throw error;
    if (/ type (numeric|bigint|time with time zone)/.test(rejection))
      throw nameColumns(storage, rejection, error);
    // Within a transaction the second try fails too, and only the first error tells why.
    return attempt(true).catch((second: unknown) => {
      throw /25P02|transaction is aborted/.test(
        JSON.stringify(second, ["code", "message", "cause"]),
      )
        ? error
        : second;
    });
  }
}

/** The server names the value that it could not cast, but not where it is. */
function nameColumns(
  { scopeContract, places, spec }: Storage,
  rejection: string,
  cause: unknown,
): unknown {
  const names = [...places]
    .filter(([pointer, { path }]) => {
      const { format, valueType } = scopeContract.fields.get(pointer)!;
      if (rejection.includes("time")) return format === "time";
      return format
        ? format !== "time"
        : path.length > 0 &&
            (valueType === "integer" || valueType === "number");
    })
    .map(([, { column }]) => show(column.name));
  if (names.length === 0) return cause;
  const message = `The column ${[...new Set(names)].join(" or ")} of ${show(spec.table.join("."))} holds a value that is not of its field's type: ${rejection}. Mend the row or the schema.`;
  return Object.assign(new Error(message), { cause });
}
