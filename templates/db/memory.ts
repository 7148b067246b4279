import type { FieldSpecs } from "../query/spec.js";
import type { FilterOf, ResourceTypes } from "../query/types.js";
import type {
  ListQuery,
  Noted,
  PageOf,
  ScopeOptions,
  SortInput,
} from "./backend-types.js";
import { compareKeys, keysOf } from "./memory/compare.js";
import { recordCopier } from "./memory/records.js";
import {
  OWN_ROW,
  type MemoryRelations,
  type MemorySummaries,
} from "./memory/row-access.js";
import { toRowTest } from "./memory/row-test.js";
import { makePage, rowsOfPage } from "./page.js";
import { prepare, prepareFilter, prepareSort } from "./prepared-query.js";
import type { Storage } from "./storage.js";
import { toComparable, toCursorValue } from "./stored-values.js";

interface MemoryOptions<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> extends ScopeOptions<Types, Hidden> {
  /**
   * The rows that relations lead to, by resource name: `{ Author: authors }`. A junction's rows
   * go under its table's name, and have its columns' names.
   */
  readonly related?:
    Readonly<Record<string, Iterable<object> | undefined>> | undefined;
}

/** Rows have the schema's shape and names. A `Date` or a `bigint` may stand for its JSON form. */
export interface Memory<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> {
  /** The page, at once. `rows` is left as it was. */
  list<const Asked = undefined, Given extends string = never>(
    query: ListQuery<Types, Asked, Given>,
    rows: Iterable<object>,
    options?: MemoryOptions<Types, Hidden> & Noted<Given>,
  ): PageOf<Types, Asked, Given>;

  matches(
    filter: FilterOf<Types>,
    row: object,
    options?: MemoryOptions<Types, Hidden>,
  ): boolean;

  /** A comparator for `Array.prototype.sort`. The key breaks ties. */
  compare(
    sort: SortInput<Types>,
    options?: MemoryOptions<Types, Hidden>,
  ): (a: object, b: object) => number;
}

export function memory<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  storage: Storage<Types, Hidden>,
  relations?: MemoryRelations,
  summaries?: MemorySummaries,
): Memory<Types, Hidden> {
  const accessFor = (
    options: MemoryOptions<Types, Hidden> | undefined,
    rows?: readonly object[],
  ) =>
    relations?.({ [storage.contract.spec.name]: rows, ...options?.related }) ??
    OWN_ROW;

  return {
    list(query, rows, options) {
      const request = prepare(storage, query, options);
      const { plan, where, order } = request;
      const all = [...rows];
      const access = accessFor(options, all);
      const matching = all.filter(toRowTest(where, access));
      const start =
        plan.cursor &&
        order.map(({ field }, at) => toComparable(field, plan.cursor![at]));
      const { offset = 0, limit } = plan;
      const fetched = matching
        .map((row) => ({ row, keys: keysOf(access, order, row) }))
        .filter(({ keys }) => !start || compareKeys(order, keys, start) > 0)
        .sort((a, b) => compareKeys(order, a.keys, b.keys))
        .slice(offset, offset + limit + 1)
        .map(({ row }) => row);
      const copy = recordCopier(storage, plan.fields);
      const page = makePage(storage, plan, fetched, {
        record(row) {
          const record = copy(row);
          access.complete?.(storage, request, row, record);
          return record;
        },
        cursorValue: (row, field, at) =>
          toCursorValue(field, access.read(row, order[at]!.field)),
      });
      access.include?.(
        request,
        rowsOfPage(plan, fetched),
        page.data as object[],
      );
      return {
        ...page,
        ...(plan.count && { total: matching.length }),
        ...summaries?.(storage, plan, options, all, access),
      } as never;
    },

    matches: (filter, row, options) =>
      toRowTest(
        prepareFilter(storage, filter, options),
        accessFor(options),
      )(row),

    compare(sort, options) {
      const order = prepareSort(storage, sort, options);
      const access = accessFor(options);
      return (a, b) =>
        compareKeys(order, keysOf(access, order, a), keysOf(access, order, b));
    },
  };
}
