import type { Field } from "../query/contract.js";
import { writeCursor, type CursorValue } from "../query/cursor.js";
import type { CheckedQuery } from "../query/checked-query.js";
import { totalOrder } from "../query/sort.js";
import type { Page } from "../query/types.js";
import { trimmer } from "./record.js";
import type { Storage } from "./storage.js";

/** How an engine's rows are read. */
export interface RowReader<Row> {
  /** The row in the schema's shape and JSON types. What is hidden or unasked is removed after. */
  record(row: Row): Record<string, unknown>;
  /** The row's exact value for a term of the total order, which is at `position`. */
  cursorValue(row: Row, field: Field, position: number): CursorValue;
}

/** The fetched rows that the page shows, in its order. */
export function rowsOfPage<Row>(
  plan: CheckedQuery,
  fetched: readonly Row[],
): Row[] {
  const rows = fetched.slice(0, plan.limit);
  return plan.before === undefined ? rows : rows.reverse();
}

/** Makes the page from up to `plan.limit + 1` rows, in the order in which they were fetched. */
export function makePage<Row>(
  storage: Storage,
  plan: CheckedQuery,
  fetched: readonly Row[],
  reader: RowReader<Row>,
): Page<unknown> {
  const { contract } = storage;
  const backwards = plan.before !== undefined;
  const rows = rowsOfPage(plan, fetched);
  const more = fetched.length > plan.limit;
  const trim = trimmer(storage, plan.fields);
  const data = rows.map((row) => trim(reader.record(row)));
  const order = totalOrder(contract, plan.sort);
  if (contract.key.length === 0) {
    const { offset = 0 } = plan;
    return {
      data,
      next: more ? writeCursor(contract, order, [offset + rows.length]) : null,
      prev: offset > 0 ? writeCursor(contract, order, [offset]) : null,
    };
  }

  const cursorAt = (row: Row | undefined): string | null => {
    // The rows beyond the cursor are gone. The way back starts from that end of the list, since
    // the cursor itself would leave out its own row.
    if (row === undefined)
      return plan.cursor ? writeCursor(contract, order, []) : null;
    const values = order.map(({ field }, position) => {
      const value = reader.cursorValue(row, field, position);
      if (value !== null || field.nullable) return value;
      // Paging on would lose rows without a word.
      throw new Error(
        `A row of ${contract.spec.name} has no ${field.type} at ${field.pointer}, which the schema says is never nil. Mend the row or the schema.`,
      );
    });
    return writeCursor(contract, order, values);
  };

  const hasNext = backwards ? !!plan.cursor : more;
  const hasPrev = backwards ? more : !!plan.cursor || plan.offset !== undefined;
  return {
    data,
    next: hasNext ? cursorAt(rows[rows.length - 1]) : null,
    prev: hasPrev ? cursorAt(rows[0]) : null,
  };
}
