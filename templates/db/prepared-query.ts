// A query and a scope, checked again and reduced to what an engine has to do.

import type { Field, SortTerm } from "../query/contract.js";
import { checkFilter } from "../query/filter-object.js";
import { join, startReading, type FilterNode } from "../query/filter-tree.js";
import { MAX_SORT_FIELDS } from "../query/limits.js";
import {
  checkRelations,
  defaultPlan,
  type CheckedQuery,
} from "../query/checked-query.js";
import { checkRequired } from "../query/required.js";
import { checkSort, totalOrder } from "../query/sort.js";
import { checkPagedQuery } from "./position.js";
import { junction, toPredicate, type Predicate } from "./predicate.js";
import type { Reach } from "./relations/reach.js";
import type { PreparedLoading } from "./relations/types.js";
import { readScopes, type ScopeInputs } from "./scopes.js";
import { searchFor } from "./search/words.js";
import { placeOf, type Storage } from "./storage.js";
import { findTimeZone, type TimeZone } from "./time-zone.js";

export interface OrderTerm {
  readonly field: Field;
  readonly descending: boolean;
  /** Whether nil comes before every value, in this direction. */
  readonly nilFirst: boolean;
  /** The query did not ask for it: it stands in for a missing key. */
  readonly breaksTies?: true;
}

export interface PreparedQuery extends PreparedLoading {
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
export interface MatchOptions extends ScopeInputs {
  readonly timeZone?: string | undefined;
}

const NONE = [] as const;

export function prepare(
  storage: Storage,
  query: unknown,
  options: MatchOptions | undefined,
): PreparedQuery {
  const plan = checkPagedQuery(storage, query);
  const { where, reach } = prepareMatch(storage, plan, options);
  const order = toStableOrder(storage, plan.sort, plan.before !== undefined);
  if (!reach) return { plan, where, order, aggregates: NONE, includes: NONE };
  const loading = plan.loading ?? { fields: plan.fields, includes: [] };
  return {
    plan,
    where,
    order: reach.order(storage, order),
    ...reach.loading(storage, loading),
  };
}

/** The scope, the filter and the search as one predicate. `reach` is set where there are relations. */
export function prepareMatch(
  storage: Storage,
  { filter, search }: { filter: FilterNode; search?: string | undefined },
  options: MatchOptions | undefined,
): { where: Predicate; reach: Reach | undefined } {
  const zone = zoneOf(storage, options);
  const readScope = readScopes(storage, options);
  const scope = readScope(storage);
  const whole = join("and", [scope, filter]);
  // A scope may be what constrains a required field.
  checkRequired(storage.contract, whole);
  const reach = storage.relations?.start(readScope, zone);
  const parts = reach
    ? [reach.scope(storage, scope), reach.filter(storage, filter)]
    : [toPredicate(whole, zone)];
  if (search) {
    const found = searchFor(storage, search, zone);
    parts.push(reach?.route(storage, found) ?? found);
  }
  return { where: junction("and", parts), reach };
}

/** The order in which rows keep their places, also in a resource with no key. */
export function toStableOrder(
  storage: Storage,
  sort: readonly SortTerm[],
  backwards = false,
): OrderTerm[] {
  const order = toOrder(storage, sort, backwards);
  if (storage.contract.key.length === 0) breakTies(storage, order);
  return order;
}

/** With no key, the other fields end the order, so that rows keep their places from page to page. */
function breakTies(storage: Storage, order: OrderTerm[]): void {
  const { fields, spec } = storage.contract;
  const descending = !!order[order.length - 1]?.descending;
  const others = Object.keys(spec.fields)
    .map((pointer) => fields.get(pointer)!)
    .filter(
      (field) =>
        field.type !== "array" &&
        storage.places.has(field.pointer) &&
        !order.some((term) => term.field === field),
    );
  const isNested = (field: Field) => placeOf(storage, field).path.length > 0;
  for (const field of [
    ...others.filter((one) => !isNested(one)),
    ...others.filter(isNested),
  ]) {
    if (order.length >= MAX_SORT_FIELDS) return;
    order.push({ field, descending, nilFirst: !descending, breaksTies: true });
  }
}

/** For `where` and `matches`, which take a filter alone. */
export function prepareFilter(
  storage: Storage,
  filter: unknown,
  options: MatchOptions | undefined,
): Predicate {
  const { contract } = storage;
  const checked = checkFilter(startReading(contract), filter);
  const plan = { ...defaultPlan(contract), sort: [], filter: checked };
  checkRelations({ contract, plan });
  return prepareMatch(storage, plan, options).where;
}

export function zoneOf(
  { spec }: Storage,
  options: MatchOptions | undefined,
): TimeZone {
  return findTimeZone(options?.timeZone ?? spec.timeZone);
}

/** For `orderBy` and `compare`, which take a sort alone. */
export function prepareSort(
  storage: Storage,
  sort: unknown,
  options?: MatchOptions,
): OrderTerm[] {
  const order = toOrder(storage, checkSort(storage.contract, sort), false);
  const reach = storage.relations?.start(
    readScopes(storage, options),
    zoneOf(storage, options),
  );
  return reach?.order(storage, order) ?? order;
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
