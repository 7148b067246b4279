import { readPairs } from "../../url/text.js";
import { ownText, replaceOwn } from "../edit.js";
import type { Edit } from "../store.js";

/** Gives a parameter's values by its name, in a form that can be compared. */
function valuesIn(search: string): (name: string) => string {
  const values = new Map<string, string>();
  for (const [name, value] of readPairs(search))
    values.set(name, (values.get(name) ?? "") + JSON.stringify(value));
  return (name) => values.get(name) ?? "";
}

/**
 * What to keep of `ours`, now that other code has replaced the query with `theirs`, starting from
 * one of `bases`. A value that is in none of those was set on purpose, and stands.
 */
export function rebase(
  ours: string,
  theirs: string,
  bases: readonly string[],
): Edit {
  const our = valuesIn(ours);
  const their = valuesIn(theirs);
  const before = bases.map(valuesIn);
  const kept = {
    owns: (name: string) =>
      our(name) !== their(name) &&
      before.some((base) => base(name) === their(name)),
  };
  return replaceOwn(kept, "", ownText(kept, "", ours), true);
}
