// Where a page starts. A cursor mostly holds a row's sort values. One with no values stands for
// an end of the list, and in a resource with no key a cursor holds an offset.

import { checkQuery, type CheckedQuery } from "../query/checked-query.js";
import type { Storage } from "./storage.js";

/** Checks a query. Its `cursor` is then set only where there is a row to seek to. */
export function checkPagedQuery(
  { contract }: Storage,
  query: unknown,
): CheckedQuery {
  const plan = checkQuery(contract, query);
  if (plan.loading) plan.fields = plan.loading.fields;
  if (!plan.cursor) return plan;
  if (contract.key.length === 0)
    return atOffset(plan, plan.cursor[0] as number);
  // The first page has no `prev`. For the last, `before` stays, to turn the order round.
  return plan.cursor.length > 0
    ? plan
    : { ...plan, cursor: undefined, after: undefined };
}

/** For a method that runs no statement of its own. A page without what was asked for would be a wrong one. */
export function refuseIncludes(plan: CheckedQuery, method: string): void {
  const [include] = plan.loading?.includes ?? [];
  if (include) {
    throw new Error(
      `${method}() cannot include ${include.relation.pointer}, which takes a statement of its own. Use list().`,
    );
  }
  if (plan.facets ?? plan.stats) {
    throw new Error(
      `${method}() cannot give facets or stats, which take statements of their own. Use list().`,
    );
  }
}

function atOffset(plan: CheckedQuery, boundary: number): CheckedQuery {
  const backwards = plan.before !== undefined;
  const limit = backwards ? Math.min(plan.limit, boundary) : plan.limit;
  const offset = (backwards ? boundary - limit : boundary) || undefined;
  return {
    ...plan,
    limit,
    offset,
    cursor: undefined,
    after: undefined,
    before: undefined,
  };
}
