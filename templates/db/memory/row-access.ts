import type { CheckedQuery } from "../../query/checked-query.js";
import type { Field } from "../../query/contract.js";
import type { Value } from "../../query/values.js";
import type { MatchOptions } from "../prepared-query.js";
import { valueAt } from "../record.js";
import type { Hop, Link, PreparedLoading } from "../relations/types.js";
import type { Storage } from "../storage.js";
import { toComparable } from "../stored-values.js";

export type RowTest = (row: unknown) => boolean;

/** How one call reads rows. Only a resource with relations has more than `read`. */
export interface RowAccess {
  read(row: unknown, field: Field): unknown;
  /** The rows, or the items of an array, that a hop leads to from a row. */
  rowsAcross?(hop: Hop<Link>): (row: unknown) => unknown[];
  /** Gives a row's record its aggregates. */
  complete?(
    storage: Storage,
    loading: PreparedLoading,
    row: object,
    record: Record<string, unknown>,
  ): void;
  /** Gives the records, one for each row, what they include. */
  include?(
    loading: PreparedLoading,
    rows: readonly object[],
    records: readonly object[],
  ): void;
}

/** Makes one call's access from the rows of other resources. */
export type MemoryRelations = (
  related: Readonly<Record<string, Iterable<object> | undefined>>,
) => RowAccess;

/** Gives a page's facets and statistics. */
export type MemorySummaries = (
  storage: Storage,
  plan: CheckedQuery,
  options: MatchOptions | undefined,
  rows: readonly object[],
  access: RowAccess,
) => object;

export const OWN_ROW: RowAccess = {
  read: (row, field) => valueAt(row, field.path),
};

export function comparableAt(
  access: RowAccess,
  row: unknown,
  field: Field,
): Value | null {
  return toComparable(field, access.read(row, field));
}
