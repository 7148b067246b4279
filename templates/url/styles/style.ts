// What a URL style is, and the steps of reading that all styles share.

import type { Contract } from "../../query/contract.js";
import type { QueryError } from "../../query/errors.js";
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
import { checkLength } from "../../query/limits.js";
import { attempt } from "../result.js";
import { writePairs, type Pair } from "../text.js";

/** A query while it is being read from a URL. */
export interface QueryDraft extends FilterReading {
  readonly plan: CheckedQuery;
  /** The filters read so far. They are joined by `and` at the end. */
  readonly filters: FilterNode[];
  /** The parameter that gave each member. */
  readonly claims: Map<QueryMember, string>;
  /** Present when the reading is lenient. */
  readonly ignored: QueryError[] | undefined;
  /** A form sent the query, so a blank is never a value. */
  readonly form: boolean | undefined;
}

export interface Style {
  /** Whether a parameter is the style's. All others belong to other code. */
  readonly owns: (name: string) => boolean;
  /** The parameters that say where a page starts. */
  readonly positions: readonly string[];
  /** How the style writes a member of a query, or a condition on a pointer: `limit=…`. */
  example(meant: string, contract: Contract): string;
  /** Reads the style's pairs into the draft, each inside an `attempt`. */
  read(draft: QueryDraft, pairs: readonly Pair[]): void;
  readonly write: StyleWriter;
  /**
   * The query in a validator's input, if it holds one rather than a URL's parameters. A router
   * validates its own output again. `refused` is the error from reading it as parameters.
   */
  readonly queryIn: (
    values: Readonly<Record<string, unknown>>,
    refused: QueryError | null,
  ) => object | false | null;
}

/**
 * The pairs for the members that are set. Throws `StringifyError` rather than drop one.
 * Each style exports its own, so that a client's bundle has no reader.
 */
export type StyleWriter = (
  plan: Partial<CheckedQuery>,
  contract: Contract,
) => Pair[];

export function readPlan(
  contract: Contract,
  style: Style,
  pairs: readonly Pair[],
  ignored?: QueryError[],
  form?: boolean,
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
    form,
  };
  // `filter[or]=` is how jsonapi writes "no row". Dropped, it would ask for every row.
  style.read(
    draft,
    form
      ? pairs.filter(([name, text]) => text?.trim() || name.endsWith("[or]"))
      : pairs,
  );
  attempt(ignored, "filter", () => {
    const filter = join("and", draft.filters);
    // `not (a or b)` is one level deep as text but two as an object. Building the object here
    // checks its depth while a fault can still be blamed on the parameter.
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

/** The query string, with only the members that differ from their defaults. */
export function writePlan(
  contract: Contract,
  write: StyleWriter,
  plan: CheckedQuery,
): string {
  const { defaultSort, spec } = contract;
  const set: Partial<CheckedQuery> = { ...plan };
  if (
    plan.sort.length === defaultSort.length &&
    plan.sort.every((term, at) => term === defaultSort[at])
  )
    delete set.sort;
  if (matchesAll(plan.filter)) delete set.filter;
  if (plan.limit === spec.limit.default) delete set.limit;
  const search = writePairs(write(set, contract));
  checkLength(search.length);
  return search;
}
