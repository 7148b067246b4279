// A query's `facets` and `stats`. The code comes with the spec of a resource that declares some.

import type { SummaryMember, Summaries } from "../checked-query.js";
import { isOpen, refusal, type Contract, type Field } from "../contract.js";
import { NonallowedFieldError } from "../errors.js";
import { checkListLength } from "../filter-tree.js";
import { invalid, show } from "../messages.js";
import { covers } from "../pointer.js";
import { holdsDigits } from "../scalars.js";

type Listed = { readonly [Member in SummaryMember]?: readonly string[] };

const ACTIONS = { facets: "count by", stats: "give statistics of" };

/** What a resource with facets or statistics has as its spec's `summaries`. `listed` has the pointers that each member may name. */
export function summaries(
  listed: Listed,
): Summaries & { readonly listed: Listed } {
  return {
    listed,
    set(contract, plan, member, value) {
      if ((member !== "facets" && member !== "stats") || !listed[member])
        return false;
      if (!Array.isArray(value) || value.some((one) => typeof one !== "string"))
        throw invalid(member, "a list of pointers", value);
      plan[member] = checkSummary(contract, member, value as string[]);
      return true;
    },
  };
}

/** Whether the field's statistics have a sum and a mean. */
export function isSummed(field: Field): boolean {
  return (
    field.type !== "array" &&
    (holdsDigits(field) || field.type === "integer" || field.type === "number")
  );
}

/** The pointers for the names, which are as `spell` writes them. Undefined for none. */
export function checkSummary(
  contract: Contract,
  member: SummaryMember,
  names: readonly string[],
  spell = (pointer: string) => pointer,
): string[] | undefined {
  checkListLength(names.length);
  const spec = contract.spec as { summaries?: { listed: Listed } };
  const listed = spec.summaries?.listed[member] ?? [];
  // A facet leaves out the conditions on its field, and so would lift a `require`.
  const isRequired = (pointer: string) =>
    member === "facets" && contract.require.some((one) => covers(one, pointer));
  const isAllowed = (pointer: string) => isOpen(contract, pointer);
  const pointers = names.map((name) => {
    const pointer = listed.find((one) => spell(one) === name);
    if (pointer === undefined || !isAllowed(pointer)) {
      const isDenied =
        pointer !== undefined &&
        !isOpen({ ...contract, allow: undefined }, pointer);
      const open = listed.filter((one) => isAllowed(one) && !isRequired(one));
      throw isDenied
        ? refusal({ deny: [name] }, ACTIONS[member], name, [name])
        : refusal({}, ACTIONS[member], name, open.map(spell));
    }
    if (!isRequired(pointer)) return pointer;
    throw new NonallowedFieldError(
      `Cannot count by ${show(name)}: the filter is required to fix it.`,
    );
  });
  return pointers.length > 0 ? [...new Set(pointers)] : undefined;
}
