// From the rows of a statement to a page.

import type { Field } from "../../query/contract.js";
import type { CursorValue } from "../../query/cursor.js";
import { isDate, isDateTime } from "../../query/dates.js";
import { show } from "../../query/messages.js";
import type { CheckedQuery } from "../../query/checked-query.js";
import type { Page } from "../../query/types.js";
import { normalize } from "../../query/values.js";
import { comparedType } from "../compared-type.js";
import { makePage, type RowReader } from "../page.js";
import { assemble, columnsFor } from "../record.js";
import type { Column, Storage } from "../storage.js";
import { shortInstant, toJson } from "../stored-values.js";
import type { Output, Selection } from "./selection.js";
import {
  readExactly,
  readInstant,
  readJson,
  readNearest,
} from "./stored-text.js";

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
      assemble(storage, columns, (column) =>
        readColumn(storage, column, cell(row, selection.output(column))),
      ),
    cursorValue: (row, field) =>
      readCursorValue(field, cell(row, selection.cursor(field, columns))),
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

function readColumn(storage: Storage, column: Column, value: unknown): unknown {
  const { field, property, pointer } = column;
  if (value === null) return null;
  if (field && field.type !== "array") {
    if (typeof value === "string" || field.type === "boolean")
      return readScalar(field, value, property.storage === "text");
  } else if (typeof value === "string" && !property.plain) {
    const parsed = parseColumn(column, value);
    return property.storage === "array" && field?.valueType === "date-time"
      ? (parsed as unknown[]).map((item) =>
          typeof item === "string" ? readScalar(field, item, false) : item,
        )
      : parsed;
  }
  return toJson(storage, value, pointer);
}

function parseColumn({ name, field }: Column, text: string): unknown {
  try {
    return readJson(text);
  } catch {
    // A property of no one type may be kept as plain text.
    if (!field && !/^\s*[[{]/.test(text)) return text;
    // The text is left out: it may hold what is hidden.
    throw new Error(
      `The column ${show(name)} holds text that is not JSON, where the schema has an object or an array.`,
    );
  }
}

function readBoolean(value: unknown): boolean {
  return Number(value) !== 0;
}

function readScalar(field: Field, value: unknown, asStored: boolean): unknown {
  const text = value as string;
  switch (comparedType(field)) {
    case "boolean":
      return readBoolean(value);
    case "integer":
      return readExactly(text);
    case "number":
      return readNearest(text);
    case "date-time": {
      const instant = !(asStored && isDateTime(text)) && readInstant(text);
      return instant ? shortInstant(instant) : text;
    }
    case "string":
    case "enum":
    case "date":
    case "uuid":
      return text;
  }
}

function readCursorValue(field: Field, value: unknown): CursorValue {
  if (value === null) return null;
  const exact = exactValue(field, value);
  if (exact !== undefined) return exact;
  // Infinity, or a zero date: paging on would lose rows without a word.
  throw new Error(
    `No cursor can hold ${show(value)}, which a row has at ${field.pointer}: it is no ${field.type}. Mend the row or the schema.`,
  );
}

function exactValue(field: Field, value: unknown): CursorValue | undefined {
  const type = comparedType(field);
  if (type === "boolean") return readBoolean(value);
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const text = String(value);
  switch (type) {
    case "integer":
    case "number":
      if (!Number.isFinite(Number(text))) return undefined;
      return typeof value === "number" ? value : readExactly(text);
    case "date-time": {
      const instant = readInstant(text);
      return instant && isDateTime(instant) ? shortInstant(instant) : undefined;
    }
    case "date":
      return isDate(text) ? text : undefined;
    case "uuid":
      return normalize(field, text) === undefined ? undefined : text;
    case "string":
    case "enum":
      return text;
  }
}
