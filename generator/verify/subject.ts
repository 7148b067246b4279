// A resource together with its table, as the checks see it.

import {
  findColumn,
  type Catalogue,
  type DbColumn,
  type DbTable,
} from "../database/catalogue.js";
import { fitOf } from "../database/fits/index.js";
import type { ResourceModel } from "../model/model.js";
import type { Rows } from "./rows.js";
import { statedColumns, type StatedColumn } from "./stated.js";

export class Subject {
  readonly resource: ResourceModel;
  readonly catalogue: Catalogue;
  readonly table: DbTable;
  readonly rows: Rows;
  /** What the schema says of each column, by its property's pointer. */
  readonly stated: ReadonlyMap<string, StatedColumn>;

  constructor(
    resource: ResourceModel,
    catalogue: Catalogue,
    table: DbTable,
    rows: Rows,
  ) {
    this.resource = resource;
    this.catalogue = catalogue;
    this.table = table;
    this.rows = rows;
    this.stated = statedColumns(resource, catalogue.engine);
  }

  /** The table, as the schema names it. */
  get name(): string {
    return this.resource.storage.table.join(".");
  }

  /** Undefined for a field within JSON, and for one whose column is missing. */
  columnAt(pointer: string): DbColumn | undefined {
    const name = this.stated.get(pointer)?.name;
    return name === undefined
      ? undefined
      : findColumn(this.catalogue, this.table, name);
  }

  /**
   * Undefined unless each field has a column that can be read and compared. What is wrong with
   * one is reported at its own property, and a statement on it might fail.
   */
  columnsAt(pointers: readonly string[]): DbColumn[] | undefined {
    const columns: DbColumn[] = [];
    for (const pointer of pointers) {
      const column = this.columnAt(pointer);
      if (!column?.readable) return undefined;
      const { declared } = this.stated.get(pointer)!;
      if (
        !fitOf(this.catalogue.engine, column.type, declared).startsWith("fits")
      )
        return undefined;
      columns.push(column);
    }
    return columns;
  }
}

export function namesOf(columns: readonly DbColumn[]): string[] {
  return columns.map(({ name }) => name);
}
