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

export function rowReader(
  selection: Selection,
  fields: readonly string[] | undefined,
): RowReader<unknown> {
  const { storage } = selection.table;
  const { columns, readers, assemble, withinJson } = fields
    ? planRecord(storage, fields)
    : planWholeRecord(storage);
  const shown = columns.map((column) => selection.output(column));
  const outputs = new Map<Field, Output>();
  // `assemble` keeps no hold on it, so one list serves every row.
  const values: unknown[] = columns.map(() => null);
  return {
    record(row) {
      for (let at = 0; at < values.length; at++) {
        const value = cell(row, shown[at]!);
        values[at] = value === null ? null : readers[at]!(value);
      }
      return readFields(storage, assemble(values), withinJson, "database");
    },
    cursorValue(row, field) {
      // An include asks for the same field of every row.
      if (!outputs.has(field))
        outputs.set(field, selection.cursor(field, columns));
      return readCursorValue(storage, field, cell(row, outputs.get(field)!));
    },
  };
}

/** All that depends only on the asked fields, decided once so that a row costs little. */
interface RecordPlan {
  readonly columns: readonly Column[];
  /** For each column, what reads a cell that is not null. */
  readonly readers: readonly ((value: unknown) => unknown)[];
  readonly assemble: ReturnType<typeof assembler>;
  /** The fields that no reader holds to their type. */
  readonly withinJson: readonly Field[];
}

const wholeRecords = /* @__PURE__ */ new WeakMap<Storage, RecordPlan>();

function planWholeRecord(storage: Storage): RecordPlan {
  if (!wholeRecords.has(storage))
    wholeRecords.set(storage, planRecord(storage, undefined));
  return wholeRecords.get(storage)!;
}

function planRecord(
  storage: Storage,
  fields: readonly string[] | undefined,
): RecordPlan {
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
    return cellReader(storage, column, field);
  });
  const assemble = assembler(storage, columns);
  return { columns, readers, assemble, withinJson: [...unread.values()] };
}

/** With `field`, the column's value is also held to that field's type. */
function cellReader(
  storage: Storage,
  column: Column,
  field: Field | undefined,
): (value: unknown) => unknown {
  const shortCut = field ? shortCutFor(column) : NO_SHORT_CUT;
  return (value) => {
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
