// A query and a scope, checked again and reduced to what an engine has to do.

import type { Field, SortTerm } from "../query/contract.js";
import { checkFilter } from "../query/filter-object.js";
import { join, startReading, type FilterNode } from "../query/filter-tree.js";
import { MAX_SORT_FIELDS } from "../query/limits.js";
import { locate } from "../query/messages.js";
import type { CheckedQuery } from "../query/checked-query.js";
import { checkRequired } from "../query/required.js";
import { checkSort, totalOrder } from "../query/sort.js";
import { checkPagedQuery } from "./position.js";
import { junction, toPredicate, type Predicate } from "./predicate.js";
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
  const plan = checkPagedQuery(storage, query);
  const zone = zoneOf(storage, options);
  let where = toPredicate(
    withScope(storage, plan.filter, options?.scope),
    zone,
  );
  if (plan.search)
    where = junction("and", [where, searchFor(storage, plan.search, zone)]);
  const order = toOrder(storage, plan.sort, plan.before !== undefined);
  if (storage.contract.key.length === 0) breakTies(storage, order);
  return { plan, where, order };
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
