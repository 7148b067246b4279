// From the rows of a statement to a page.

import type { Field } from "../../query/contract.js";
import { covers } from "../../query/pointer.js";
import { show } from "../../query/messages.js";
import type { CheckedQuery } from "../../query/checked-query.js";
import type { Page } from "../../query/types.js";
import { askedFields, readField, readFields } from "../columns/read.js";
import { makePage, type RowReader } from "../page.js";
import { assembler, columnsFor } from "../record.js";
import type { Column, Storage } from "../storage.js";
import { readColumn, readCursorValue } from "./cells.js";
import type { Output, Selection } from "./selection.js";
import { NO_SHORT_CUT, shortCutFor } from "./usual-cells.js";

export function readPage(
  selection: Selection,
  plan: CheckedQuery,
  rows: readonly unknown[],
): Page<unknown> {
  const reader = rowReader(selection, plan.fields);
  return makePage(selection.table.storage, plan, checkRows(rows), reader);
}

/** All that depends only on the selection is decided here, so that a row costs little. */
export function rowReader(
  selection: Selection,
  fields: readonly string[] | undefined,
): RowReader<unknown> {
  const { storage } = selection.table;
  const columns = columnsFor(storage, fields);
  const unread = new Map(
    askedFields(storage, fields).map((field) => [field.pointer, field]),
  );
  const readers = columns.map((column) => {
    // Where its column is nil, a field that is also within another's JSON is read from there.
    const isAlone =
      column.names.length === 1 ||
      !columns.some(
        (other) => other !== column && covers(other.pointer, column.pointer),
      );
    const field = isAlone ? unread.get(column.pointer) : undefined;
    if (field) unread.delete(field.pointer);
    return cellReader(storage, column, field, selection.output(column));
  });
  const withinJson = [...unread.values()];
  const assemble = assembler(storage, columns);
  const outputs = new Map<Field, Output>();
  return {
    record: (row) =>
      readFields(
        storage,
        assemble(readers.map((read) => read(row))),
        withinJson,
        "database",
      ),
    cursorValue(row, field) {
      // An include asks for the same field of every row.
      if (!outputs.has(field))
        outputs.set(field, selection.cursor(field, columns));
      return readCursorValue(storage, field, cell(row, outputs.get(field)!));
    },
  };
}

/** With `field`, the column's value is also held to that field's type. */
function cellReader(
  storage: Storage,
  column: Column,
  field: Field | undefined,
  output: Output,
): (row: unknown) => unknown {
  const shortCut = field ? shortCutFor(column) : NO_SHORT_CUT;
  return (row) => {
    const value = cell(row, output);
    if (value === null) return null;
    const usual = shortCut(value);
    if (usual !== undefined) return usual;
    const held = readColumn(storage, column, value);
    return field && held !== null
      ? readField(storage, field, held, "database")
      : held;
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
