// A whole query, checked: what a URL style reads and writes, and what a back end runs.

import {
  isOpen,
  refusal,
  type Contract,
  type Relation,
  type Relations,
  type SortTerm,
} from "./contract.js";
import { readCursor, type CursorValue } from "./cursor.js";
import { InvalidValueError, type QueryError } from "./errors.js";
import { checkFilter, isRecord, toFilter } from "./filter-object.js";
import {
  checkListLength,
  checkPatternLength,
  startReading,
  type FilterNode,
} from "./filter-tree.js";
import { checkLimit } from "./limits.js";
import { invalid, locate, oneOf } from "./messages.js";
import { checkSort, totalOrder } from "./sort.js";
import { checkValue } from "./values.js";

export interface CheckedQuery {
  sort: readonly SortTerm[];
  filter: FilterNode;
  limit: number;
  search: string | undefined;
  fields: readonly string[] | undefined;
  include: readonly string[] | undefined;
  /** JSON:API's fieldsets for included types, which are the application's to check. */
  includedFields: Readonly<Record<string, readonly string[]>> | undefined;
  /** Never 0. */
  offset: number | undefined;
  after: string | undefined;
  before: string | undefined;
  count: true | undefined;
  /** Only a resource that declares them has these two. Neither is empty. */
  facets?: readonly string[] | undefined;
  stats?: readonly string[] | undefined;
  /** What `after` or `before` holds: see `writeCursor`. */
  cursor: readonly CursorValue[] | undefined;
  /** Present when `include` names a declared relation. Its `fields` then replace those above. */
  loading?: Loading;
}

/** What to fetch of one resource's records. */
export interface Loading {
  /** Its own pointers only. Undefined for whole records. */
  readonly fields: readonly string[] | undefined;
  readonly includes: readonly Include[];
}

export interface Include extends Loading {
  readonly relation: Relation;
}

/** A query of which every member has been read. */
export interface QueryInProgress {
  readonly contract: Contract;
  readonly plan: CheckedQuery;
  /** Present when the reading is lenient. */
  readonly ignored?: QueryError[] | undefined;
  /** The URL parameter that gave each member. */
  readonly claims?: ReadonlyMap<QueryMember, string>;
}

export interface QueryRelations extends Relations {
  /** Checks what depends on several members, and sets `loading`. */
  complete(query: QueryInProgress): void;
}

export type SummaryMember = "facets" | "stats";

/** What a resource with facets or statistics has as its spec's `summaries`. */
export interface Summaries {
  /** As `setMember`. False if the member is not one of its own. */
  set(
    contract: Contract,
    plan: CheckedQuery,
    member: string,
    value: unknown,
  ): boolean;
}

export function checkRelations(query: QueryInProgress): void {
  (query.contract.relations as QueryRelations | undefined)?.complete(query);
}

export type QueryMember = Exclude<keyof CheckedQuery, "cursor" | "loading">;

/** The members of a query that every style has, in the order in which they are written. */
export const MEMBERS: readonly QueryMember[] = [
  "sort",
  "filter",
  "search",
  "fields",
  "include",
  "limit",
  "offset",
  "after",
  "before",
  "count",
];

const EVERY_ROW: FilterNode = { kind: "and", parts: [] };

export function defaultPlan(contract: Contract): CheckedQuery {
  return {
    sort: contract.defaultSort,
    filter: EVERY_ROW,
    limit: contract.spec.limit.default,
    search: undefined,
    fields: undefined,
    include: undefined,
    includedFields: undefined,
    offset: undefined,
    after: undefined,
    before: undefined,
    count: undefined,
    cursor: undefined,
  };
}

/** Checks a query that may come from a cast or from plain JavaScript. The caller checks `require`. */
export function checkQuery(contract: Contract, query: unknown): CheckedQuery {
  const plan = checkMembers(contract, query);
  checkPosition(contract, plan);
  return plan;
}

/** As `checkQuery`, but a cursor stays unread. That is enough to write a URL. */
export function checkMembers(contract: Contract, query: unknown): CheckedQuery {
  if (!isRecord(query)) throw invalid("A query", "an object", query);
  const plan = defaultPlan(contract);
  for (const member of Object.keys(query)) {
    const value = query[member];
    try {
      if (value !== undefined && value !== null)
        setMember(contract, plan, member as QueryMember, value);
    } catch (error) {
      throw locate(error, member);
    }
  }
  checkRelations({ contract, plan });
  return plan;
}

/** Checks one member of a query, as a user writes it, into the plan. */
export function setMember(
  contract: Contract,
  plan: CheckedQuery,
  member: QueryMember,
  value: unknown,
): void {
  const { spec } = contract;
  switch (member) {
    case "sort":
      plan.sort = checkSort(contract, value);
      break;
    case "filter":
      plan.filter = checkFilter(startReading(contract), value);
      break;
    case "limit":
      checkLimit(
        checkCount(member, value, 1),
        spec.limit.max,
        "rows in a page",
      );
      plan.limit = value as number;
      break;
    case "offset":
      plan.offset = checkCount(member, value, 0) || undefined;
      break;
    case "search":
      plan.search = checkSearch(contract, value);
      break;
    case "fields":
      plan.fields = checkNames(member, value).map((pointer) => {
        if (
          (contract.fields.has(pointer) ||
            spec.parts?.includes(pointer) ||
            contract.relations?.selects(contract, pointer)) &&
          isOpen(contract, pointer)
        )
          return pointer;
        throw refusal(contract, "select", pointer, [
          ...contract.fields.keys(),
          ...(spec.parts ?? []),
        ]);
      });
      break;
    case "include": {
      const paths = checkNames(member, value);
      for (const path of paths) {
        if (!spec.include?.includes(path))
          throw refusal({}, member, path, spec.include ?? []);
      }
      plan.include = paths.length > 0 ? paths : undefined;
      break;
    }
    case "includedFields":
      if (!isRecord(value)) throw invalid(member, "an object", value);
      if (Object.keys(value).length > 0)
        plan.includedFields = Object.fromEntries(
          Object.entries(value).map(([type, names]) => [
            checkText(member, type),
            checkNames(member, names),
          ]),
        );
      break;
    case "after":
    case "before":
      if (typeof value !== "string") throw invalid(member, "a cursor", value);
      plan[member] = value;
      break;
    case "count":
      plan.count = checkValue({ pointer: member, valueType: "boolean" }, value)
        ? true
        : undefined;
      break;
    default:
      if (
        (spec.summaries as Summaries | undefined)?.set(
          contract,
          plan,
          member,
          value,
        )
      )
        break;
      throw invalid("A query", `as a member ${oneOf(MEMBERS)}`, member);
  }
}

function checkCount(member: string, value: unknown, least: number): number {
  if (Number.isSafeInteger(value) && (value as number) >= least)
    return value as number;
  throw invalid(member, `a whole number from ${least}`, value);
}

function checkNames(member: string, value: unknown): string[] {
  if (!Array.isArray(value)) throw invalid(member, "a list of names", value);
  checkListLength(value.length);
  return [...new Set<unknown>(value)].map((name) => checkText(member, name));
}

function checkText(member: string, value: unknown): string {
  return checkValue({ pointer: member, valueType: "string" }, value) as string;
}

function checkSearch(contract: Contract, value: unknown): string | undefined {
  const text = checkText("search", value);
  if (!text) return undefined;
  const pointers = contract.spec.search ?? [];
  if (pointers.length === 0)
    throw new InvalidValueError("This list has no search.");
  checkPatternLength(text, contract.spec.searchLength);
  // A search can reveal a field's values as a filter can, so `allow` and `deny` apply to it.
  for (const pointer of pointers) {
    if (!isOpen(contract, pointer))
      throw refusal(contract, "search", pointer, pointers);
  }
  return text;
}

/** Checks where the page starts, which can only be done once the sort is known. */
export function checkPosition(
  contract: Contract,
  plan: CheckedQuery,
  parameter?: string,
): void {
  const { after, before } = plan;
  const cursor = after ?? before;
  if (cursor === undefined) return;
  try {
    if (plan.offset || (after !== undefined && before !== undefined)) {
      throw new InvalidValueError("Use only one of offset, after and before.");
    }
    plan.cursor = readCursor(contract, totalOrder(contract, plan.sort), cursor);
  } catch (error) {
    throw locate(
      error,
      parameter ?? (after === undefined ? "before" : "after"),
    );
  }
}

/** The plan as the plain object that users see. */
export function toQuery(plan: CheckedQuery): Record<string, unknown> {
  const query: Partial<Record<QueryMember, unknown>> = {
    sort: plan.sort.map((term) => term.clause),
    filter: toFilter(plan.filter),
    limit: plan.limit,
  };
  for (const member in plan) {
    const value = plan[member as QueryMember];
    if (value && member !== "cursor" && member !== "loading")
      query[member as QueryMember] ??= value;
  }
  return query;
}
