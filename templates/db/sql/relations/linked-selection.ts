// The select list of a resource with relations: also its aggregates, the cursor's values from
// other tables, and the values that includes are joined by.

import type { Field } from "../../../query/contract.js";
import type { OrderTerm } from "../../prepared-query.js";
import { columnsFor } from "../../record.js";
import { sourceOf } from "../../relations/source.js";
import type { PreparedLoading } from "../../relations/types.js";
import { placeOf, type Column } from "../../storage.js";
import { joinOutputs, Selection, type Output } from "../selection.js";
import type { LinkedTable } from "./linked-table.js";

export interface Selected extends PreparedLoading {
  readonly order: readonly OrderTerm[];
}

export class LinkedSelection extends Selection {
  private readonly selected: Selected;

  constructor(table: LinkedTable, selected: Selected, prefix?: string) {
    super(table, prefix);
    this.selected = selected;
    for (const aggregate of selected.aggregates) table.select(aggregate);
  }

  override list(
    fields: readonly string[] | undefined,
    order: readonly OrderTerm[],
  ): Output[] {
    const columns = columnsFor(this.table.storage, fields);
    const keys = this.joinFields().map((field) => this.cursor(field, columns));
    return [...new Set([...super.list(fields, order), ...keys])];
  }

  override write(
    fields: readonly string[] | undefined,
    order: readonly OrderTerm[],
  ): string {
    return joinOutputs(this.list(fields, order)) || "1";
  }

  /** The table's own columns only. What comes from other tables is read again for the page's rows. */
  override writeColumns(
    fields: readonly string[] | undefined,
    order: readonly OrderTerm[],
  ): string {
    const { table, selected } = this;
    const { storage } = table;
    const read = [
      ...selected.aggregates,
      ...order.map(({ field }) => field),
      ...this.joinFields(),
    ].flatMap((field) => sourceOf(field)?.link.from ?? field);
    const isStored = ({ field }: Column) =>
      !selected.aggregates.some(({ pointer }) => pointer === field?.pointer);
    const names = [
      ...columnsFor(storage, fields).filter(isStored),
      ...read.map((field) => placeOf(storage, field).column),
    ].map(({ name }) => table.column(name));
    return [...new Set(names)].join(", ") || "1";
  }

  /** A field across a relation has no index of its own, so it is numbered by its place in the order. */
  override cursor(field: Field, columns: readonly Column[]): Output {
    const { order } = this.selected;
    const at = order.findIndex((term) => term.field.pointer === field.pointer);
    const sorted = order[at]?.field ?? field;
    const index = field.through
      ? this.table.storage.places.size + at
      : field.index;
    return super.cursor({ ...sorted, index }, columns);
  }

  private joinFields(): Field[] {
    return this.selected.includes.flatMap(({ link }) => link.from);
  }
}
