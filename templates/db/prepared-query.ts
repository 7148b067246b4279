// A query and a scope, checked again and reduced to what an engine has to do.

import type { Field, SortTerm } from "../query/contract.js";
import { checkFilter } from "../query/filter-object.js";
import { join, startReading, type FilterNode } from "../query/filter-tree.js";
import { locate } from "../query/messages.js";
import { checkQuery, type CheckedQuery } from "../query/checked-query.js";
import { checkRequired } from "../query/required.js";
import { checkSort, totalOrder } from "../query/sort.js";
import { toPattern } from "./pattern.js";
import { junction, toPredicate, type Predicate } from "./predicate.js";
import { placeOf, type Storage } from "./storage.js";
import { findTimeZone, type TimeZone } from "./time-zone.js";

export interface OrderTerm {
  readonly field: Field;
  readonly descending: boolean;
  /** Whether nil comes before every value, in this direction. */
  readonly nilFirst: boolean;
}

export interface PreparedQuery {
  readonly plan: CheckedQuery;
  /** The scope, the filter and the search; not the cursor. */
  readonly where: Predicate;
  /**
   * The total order in which to fetch, which is backwards for `before`. Fetch `plan.limit + 1`
   * rows, strictly after `plan.cursor` or from `plan.offset`.
   */
  readonly order: readonly OrderTerm[];
}

/** The options of a call that decide which rows match. */
export interface MatchOptions {
  readonly scope?: unknown;
  readonly timeZone?: string | undefined;
}

export function prepare(
  storage: Storage,
  query: unknown,
  options: MatchOptions | undefined,
): PreparedQuery {
  const { contract } = storage;
  const plan = checkQuery(contract, query);
  const zone = zoneOf(storage, options);
  let where = toPredicate(
    withScope(storage, plan.filter, options?.scope),
    zone,
  );
  if (plan.search)
    where = junction("and", [where, searchFor(storage, plan.search)]);
  return {
    plan,
    where,
    order: toOrder(storage, plan.sort, plan.before !== undefined),
  };
}

/** For `where` and `matches`, which take a filter alone. */
export function prepareFilter(
  storage: Storage,
  filter: unknown,
  options: MatchOptions | undefined,
): Predicate {
  return toPredicate(
    withScope(
      storage,
      checkFilter(startReading(storage.contract), filter),
      options?.scope,
    ),
    zoneOf(storage, options),
  );
}

export function zoneOf(
  { spec }: Storage,
  options: MatchOptions | undefined,
): TimeZone {
  return findTimeZone(options?.timeZone ?? spec.timeZone);
}

/** For `orderBy` and `compare`, which take a sort alone. */
export function prepareSort(storage: Storage, sort: unknown): OrderTerm[] {
  return toOrder(storage, checkSort(storage.contract, sort), false);
}

export function toOrder(
  storage: Storage,
  sort: readonly SortTerm[],
  backwards: boolean,
): OrderTerm[] {
  return totalOrder(storage.contract, sort).map(({ field, descending }) => {
    const { nulls } = placeOf(storage, field);
    const nilFirst = nulls !== "last" && (nulls === "lowest") !== descending;
    return {
      field,
      descending: descending !== backwards,
      nilFirst: nilFirst !== backwards,
    };
  });
}

/** A scope may be what constrains a required field. */
function withScope(
  storage: Storage,
  filter: FilterNode,
  scope: unknown,
): FilterNode {
  let whole = filter;
  if (scope !== undefined) {
    try {
      whole = join("and", [
        checkFilter(startReading(storage.scopeContract), scope, true),
        filter,
      ]);
    } catch (error) {
      throw locate(error, "scope");
    }
  }
  checkRequired(storage.contract, whole);
  return whole;
}

function searchFor({ contract }: Storage, text: string): Predicate {
  const pattern = toPattern("icontains", text);
  return junction(
    "or",
    (contract.spec.search ?? []).map((pointer) => ({
      kind: "match",
      field: contract.fields.get(pointer)!,
      negated: false,
      pattern,
      caseless: true,
    })),
  );
}
