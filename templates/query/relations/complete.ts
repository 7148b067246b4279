// The checks that need more than one member of a query, and so wait until all are read.

import {
  defaultPlan,
  type QueryInProgress,
  type QueryMember,
} from "../checked-query.js";
import { locate } from "../messages.js";
import {
  checkIncludeAccess,
  checkLoaded,
  includedPaths,
  toLoading,
  type FieldsetOf,
} from "./includes.js";
import { checkSubqueries } from "./subqueries.js";

/** What a URL style adds to these checks. */
export interface FieldsetRules {
  readonly spell?: (pointer: string) => string;
  /** Checks the style's fieldsets against the included relations, which are at `paths`. */
  readonly fieldsets?: (
    query: QueryInProgress,
    paths: readonly string[],
  ) => FieldsetOf;
}

export function completeQuery(
  query: QueryInProgress,
  { spell = (pointer) => pointer, fieldsets }: FieldsetRules = {},
): void {
  const { contract, plan } = query;
  const { filter } = plan;
  checkMember(query, "filter", () => checkSubqueries(contract, { filter }));
  checkMember(query, "search", () =>
    checkSubqueries(contract, { filter: plan.filter, search: plan.search }),
  );
  checkMember(query, "sort", () => checkSubqueries(contract, plan));
  checkMember(query, "include", () => {
    for (const path of includedPaths(contract, plan.include))
      checkIncludeAccess(contract, path);
  });

  const paths = includedPaths(contract, plan.include);
  const fieldsetOf = fieldsets?.(query, paths) ?? (() => undefined);
  checkMember(query, "fields", () => {
    for (const pointer of plan.fields ?? [])
      checkLoaded(contract, paths, pointer, spell);
  });
  if (paths.length > 0)
    plan.loading = toLoading(contract, paths, plan.fields, fieldsetOf);
}

/** A lenient reading notes the fault, and gives the member its default. */
function checkMember(
  { contract, plan, ignored, claims }: QueryInProgress,
  member: QueryMember,
  check: () => void,
): void {
  try {
    check();
  } catch (thrown) {
    const error = locate(thrown, claims?.get(member) ?? member);
    if (!ignored) throw error;
    ignored.push(error);
    Object.assign(plan, { [member]: defaultPlan(contract)[member] });
  }
}
