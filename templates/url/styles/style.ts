// What a URL style is, and the steps of reading that all styles share.

import type { Contract } from "../../query/contract.js";
import { ParserError, type QueryError } from "../../query/errors.js";
import { toFilter } from "../../query/filter-object.js";
import {
  conjuncts,
  join,
  matchesAll,
  type FilterNode,
  type FilterReading,
} from "../../query/filter-tree.js";
import {
  checkPosition,
  checkRelations,
  defaultPlan,
  type QueryMember,
  type CheckedQuery,
} from "../../query/checked-query.js";
import { attempt } from "../result.js";
import type { Pair } from "../text.js";

/** A query on its way out of a URL. */
export interface QueryDraft extends FilterReading {
  readonly plan: CheckedQuery;
  /** ANDed once all are read. */
  readonly filters: FilterNode[];
  /** The parameter that gave each member. */
  readonly claims: Map<QueryMember, string>;
  /** Present when the reading is lenient. */
  readonly ignored: QueryError[] | undefined;
}

export interface Style {
  /** Whether a parameter is the style's. All others belong to other code. */
  readonly owns: (name: string) => boolean;
  /** The parameters that say where a page starts. */
  readonly positions: readonly string[];
  /** Reads the style's pairs into the draft, each inside an `attempt`. */
  read(draft: QueryDraft, pairs: readonly Pair[]): void;
  /** The pairs for the members that are set. Throws `StringifyError` rather than drop one. */
  write(plan: Partial<CheckedQuery>, contract: Contract): Pair[];
}

/** Notes that a parameter gives a member, which only one may. */
export function claim(
  draft: QueryDraft,
  member: QueryMember,
  parameter: string,
): void {
  if (draft.claims.has(member))
    throw new ParserError(`Give ${member} only once.`);
  draft.claims.set(member, parameter);
}

export function readPlan(
  contract: Contract,
  style: Style,
  pairs: readonly Pair[],
  ignored?: QueryError[],
): CheckedQuery {
  const plan = defaultPlan(contract);
  const draft: QueryDraft = {
    contract,
    conditions: 0,
    values: 0,
    plan,
    filters: [],
    claims: new Map(),
    ignored,
  };
  style.read(draft, pairs);
  attempt(ignored, "filter", () => {
    const filter = join("and", draft.filters);
    // `not (a or b)` is one level as text and two as an object, which must also keep the limit.
    if (conjuncts(filter).some((part) => part.kind !== "comparison"))
      toFilter(filter);
    plan.filter = filter;
  });
  checkRelations(draft);
  if (plan.after !== undefined || plan.before !== undefined) {
    const parameter = draft.claims.get(
      plan.after === undefined ? "before" : "after",
    );
    attempt(ignored, "after", () => checkPosition(contract, plan, parameter));
    if (!plan.cursor) plan.after = plan.before = undefined;
  }
  return plan;
}

/** The members that differ from what a URL without them would mean. */
export function withoutDefaults(
  { defaultSort, spec }: Contract,
  plan: CheckedQuery,
): Partial<CheckedQuery> {
  const set: Partial<CheckedQuery> = { ...plan };
  if (
    plan.sort.length === defaultSort.length &&
    plan.sort.every((term, at) => term === defaultSort[at])
  )
    delete set.sort;
  if (matchesAll(plan.filter)) delete set.filter;
  if (plan.limit === spec.limit.default) delete set.limit;
  return set;
}
