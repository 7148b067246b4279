// From the rows of a statement to a page.

import { show } from "../../query/messages.js";
import type { CheckedQuery } from "../../query/checked-query.js";
import type { Page } from "../../query/types.js";
import { readFields } from "../columns/read.js";
import { makePage, type RowReader } from "../page.js";
import { assemble, columnsFor } from "../record.js";
import { readColumn, readCursorValue } from "./cells.js";
import type { Output, Selection } from "./selection.js";

export function readPage(
  selection: Selection,
  plan: CheckedQuery,
  rows: readonly unknown[],
): Page<unknown> {
  const reader = rowReader(selection, plan.fields);
  return makePage(selection.table.storage, plan, checkRows(rows), reader);
}

export function rowReader(
  selection: Selection,
  fields: readonly string[] | undefined,
): RowReader<unknown> {
  const { storage } = selection.table;
  const columns = columnsFor(storage, fields);
  return {
    record: (row) =>
      readFields(
        storage,
        assemble(storage, columns, (column) =>
          readColumn(storage, column, cell(row, selection.output(column))),
        ),
        fields,
        "database",
      ),
    cursorValue: (row, field) =>
      readCursorValue(
        storage,
        field,
        cell(row, selection.cursor(field, columns)),
      ),
  };
}

/** The total, from the rows of a count. Drivers give it as a number, a bigint or text. */
export function readCount(rows: readonly unknown[]): number {
  const count = cell(checkRows(rows)[0], { alias: "count" });
  if (/^\d+$/.test(String(count))) return Number(count);
  throw new TypeError(
    `The count came back as ${show(count)}, not as a number.`,
  );
}

export function checkRows(rows: readonly unknown[]): readonly unknown[] {
  const given: unknown = rows;
  if (Array.isArray(given) && !Array.isArray(given[0])) return rows;
  throw new TypeError(
    "Expected an array of rows, each an object. With pg that is the result's `rows`; with mysql2, its first item.",
  );
}

export function cell(row: unknown, { alias }: Pick<Output, "alias">): unknown {
  const value = (row as Record<string, unknown> | undefined)?.[alias];
  if (value !== undefined) return value;
  throw new TypeError(
    `A row has no ${show(alias)}. Rows must come from the statement for this same query, with their names unchanged.`,
  );
}
