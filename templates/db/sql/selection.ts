// The select list: the record's columns, and the exact sort values that cursors are made of.

import type { Field } from "../../query/contract.js";
import { comparedType } from "../compared-type.js";
import { columnsFor } from "../record.js";
import type { OrderTerm } from "../prepared-query.js";
import type { Column } from "../storage.js";
import { utf8 } from "./names.js";
import type { Table } from "./table.js";

export interface Output {
  readonly sql: string;
  /** Its name in a row. */
  readonly alias: string;
  /** `sql AS alias`. */
  readonly text: string;
}

interface CursorOutput extends Output {
  /** The column whose output is the very same, if there is one. */
  readonly twin: Column | undefined;
}

export class Selection {
  readonly table: Table;
  private readonly prefix: string | undefined;
  private readonly outputs = new Map<Column, Output>();
  private readonly cursorOutputs: (CursorOutput | undefined)[] = [];
  private wholeRecord: string | undefined;
  private allColumns: string | undefined;

  /**
   * Outputs are named after their columns. With `prefix` they are numbered after it instead, and
   * are then the same in every dialect.
   */
  constructor(table: Table, prefix?: string) {
    this.table = table;
    this.prefix = prefix;
  }

  /** What to select for the asked fields and for the cursors of the order. */
  list(
    fields: readonly string[] | undefined,
    order: readonly OrderTerm[],
  ): Output[] {
    const columns = columnsFor(this.table.storage, fields);
    const outputs = columns.map((column) => this.output(column));
    if (this.hasCursors())
      outputs.push(...order.map(({ field }) => this.cursor(field, columns)));
    return [...new Set(outputs)];
  }

  /** The same as SQL. Most requests ask for the whole record, whose list is kept. */
  write(
    fields: readonly string[] | undefined,
    order: readonly OrderTerm[],
  ): string {
    if (fields) return joinOutputs(this.list(fields, order)) || "1";
    let text = (this.wholeRecord ??= joinOutputs(this.list(undefined, [])));
    if (!this.hasCursors()) return text || "1";
    for (const { field } of order) {
      const output = this.cursorOutput(field);
      if (!output.twin) text += (text && ", ") + output.text;
    }
    return text;
  }

  /** The bare columns that those outputs are made from, for a subquery to hand up. */
  writeColumns(
    fields: readonly string[] | undefined,
    order: readonly OrderTerm[],
  ): string {
    if (!fields && this.allColumns) return this.allColumns;
    const { table } = this;
    const names = new Set([
      ...columnsFor(table.storage, fields).map(({ name }) => name),
      ...order.map(({ field }) => table.operand(field).place.column.name),
    ]);
    const text = [...names].map((name) => table.column(name)).join(", ") || "1";
    // The whole record has every sort field's column already.
    return fields ? text : (this.allColumns = text);
  }

  output(column: Column): Output {
    let output = this.outputs.get(column);
    if (!output) {
      output = this.name(this.show(column), this.alias(column));
      this.outputs.set(column, output);
    }
    return output;
  }

  /** The output that holds a sort field's exact value, when `columns` are selected. */
  cursor(field: Field, columns: readonly Column[]): Output {
    const output = this.cursorOutput(field);
    const { twin } = output;
    return twin && columns.includes(twin) ? this.output(twin) : output;
  }

  private show({ name, field, property }: Column): string {
    const { table } = this;
    const scalar = field && field.type !== "array" && comparedType(field);
    if (scalar) {
      const { form } = table.operand(field);
      // A member that is stored as itself is returned in its stored spelling.
      if (form && (!field.order || property.stored)) return form.shown;
    }
    const held =
      field && property.storage === "set"
        ? table.operand(field).sql
        : table.column(name);
    return table.dialect.show(
      held,
      scalar || (property.plain ? "plain" : "json"),
    );
  }

  private hasCursors(): boolean {
    return this.table.storage.contract.key.length > 0;
  }

  private cursorOutput(field: Field): CursorOutput {
    const known = this.cursorOutputs[field.index];
    if (known) return known;
    const { dialect, storage } = this.table;
    const { sql: value, type, place, form } = this.table.operand(field);
    const sql =
      form?.shown ??
      dialect.showExactly?.(value, type) ??
      dialect.show(value, type);
    const { column } = place;
    const isTwin =
      !this.prefix &&
      storage.columns.includes(column) &&
      this.output(column).sql === sql;
    const alias = (this.prefix ? this.prefix + "c" : "cursor_") + field.index;
    return (this.cursorOutputs[field.index] = {
      ...this.name(sql, alias),
      twin: isTwin ? column : undefined,
    });
  }

  private alias(column: Column): string {
    const { columns } = this.table.storage;
    if (this.prefix) return this.prefix + columns.indexOf(column);
    if (!aliases.has(column)) aliases.set(column, aliasOf(column, columns));
    return aliases.get(column)!;
  }

  private name(sql: string, alias: string): Output {
    return { sql, alias, text: `${sql} AS ${this.table.dialect.quote(alias)}` };
  }
}

/** Kept apart from any selection, since a resource with relations makes one for each statement. */
const aliases = /* @__PURE__ */ new WeakMap<Column, string>();

function aliasOf(column: Column, columns: readonly Column[]): string {
  const { name } = column;
  const at = columns.indexOf(column);
  const survives =
    columns.findIndex((other) => other.name === name) === at &&
    // Engines cut long names and trim spaces, and drivers keep rows in plain objects.
    utf8(name).length <= 63 &&
    !(name in Object.prototype) &&
    !/^(\s|(column|cursor)_\d+$)/.test(name);
  return survives ? name : `column_${at}`;
}

export function joinOutputs(outputs: readonly Output[]): string {
  return outputs.map(({ text }) => text).join(", ");
}
