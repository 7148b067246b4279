import { splitPointer } from "../query/pointer.js";
import type { FieldSpecs } from "../query/spec.js";
import type { Page, ResourceTypes } from "../query/types.js";
import type {
  PageOf,
  QueryWith,
  ScopeOptions,
  SortInput,
} from "./backend-types.js";
import { compareKeys } from "./memory/compare.js";
import { comparableAt, toRowTest } from "./memory/row-test.js";
import { makePage, type RowReader } from "./page.js";
import { isAbsent, put, valueAt } from "./record.js";
import {
  prepare,
  prepareFilter,
  prepareSort,
  type OrderTerm,
} from "./prepared-query.js";
import type { Storage } from "./storage.js";
import { toComparable, toCursorValue, toJson } from "./stored-values.js";

/** Rows have the schema's shape and names. A `Date` or a `bigint` may stand for its JSON form. */
export interface Memory<
  Types extends ResourceTypes,
  Hidden extends FieldSpecs,
> {
  /** The page, at once. `rows` is left as it was. */
  list<Fields = undefined>(
    query: QueryWith<Types, Fields>,
    rows: Iterable<object>,
    options?: ScopeOptions<Types, Hidden>,
  ): PageOf<Types, Fields>;

  matches(
    filter: Types["filter"],
    row: object,
    options?: ScopeOptions<Types, Hidden>,
  ): boolean;

  /** A comparator for `Array.prototype.sort`. The key breaks ties. */
  compare(sort: SortInput<Types>): (a: object, b: object) => number;
}

export function memory<Types extends ResourceTypes, Hidden extends FieldSpecs>(
  storage: Storage<Types, Hidden>,
): Memory<Types, Hidden> {
  const reader = rowReader(storage);
  return {
    list(query, rows, options) {
      const { plan, where, order } = prepare(storage, query, options);
      const matching = [...rows].filter(toRowTest(where));
      const start =
        plan.cursor &&
        order.map(({ field }, at) => toComparable(field, plan.cursor![at]));
      const { offset = 0, limit } = plan;
      const fetched = matching
        .map((row) => ({ row, keys: keysOf(order, row) }))
        .filter(({ keys }) => !start || compareKeys(order, keys, start) > 0)
        .sort((a, b) => compareKeys(order, a.keys, b.keys))
        .slice(offset, offset + limit + 1)
        .map(({ row }) => row);
      const page = makePage(storage, plan, fetched, reader);
      return (
        plan.count ? { ...page, total: matching.length } : page
      ) as Page<never>;
    },

    matches: (filter, row, options) =>
      toRowTest(prepareFilter(storage, filter, options))(row),

    compare(sort) {
      const order = prepareSort(storage, sort);
      return (a, b) => compareKeys(order, keysOf(order, a), keysOf(order, b));
    },
  };
}

function keysOf(order: readonly OrderTerm[], row: object) {
  return order.map(({ field }) => comparableAt(row, field));
}

function rowReader(storage: Storage): RowReader<object> {
  const properties = Object.entries(storage.spec.properties)
    .filter(
      ([pointer, { hidden }]) => !hidden && pointer.lastIndexOf("/") === 0,
    )
    .map(([pointer, property]) => ({
      pointer,
      property,
      names: splitPointer(pointer),
    }));
  return {
    record(row) {
      const record = {};
      for (const { pointer, property, names } of properties) {
        const value = valueAt(row, names);
        if (value !== undefined && !isAbsent(property, value))
          put(record, names[0]!, toJson(storage, value, pointer));
      }
      return record;
    },
    cursorValue: (row, field) =>
      toCursorValue(field, valueAt(row, field.target.path)),
  };
}
