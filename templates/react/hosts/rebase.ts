import { readPairs } from "../../url/text.js";
import { ownText, replaceOwn } from "../../url/store/edit.js";
import type { Edit } from "../../url/store/search-store.js";

/** Gives a parameter's values by its name, in a form that can be compared. */
function valuesIn(search: string): (name: string) => string {
  const values = new Map<string, string>();
  for (const [name, value] of readPairs(search))
    values.set(name, (values.get(name) ?? "") + JSON.stringify(value));
  return (name) => values.get(name) ?? "";
}

/**
 * A three-way merge of query strings. Other code read one of `bases`, and wrote `theirs` without
 * knowing of `ours`. A parameter that it left as in a base gets our value. One that it changed keeps theirs.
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
