// A resource together with its table, as the checks see it.

import {
  findColumn,
  type Catalogue,
  type DbColumn,
  type DbTable,
} from "../database/catalogue.js";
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

  /** Undefined unless each field has a column that this user may read. */
  columnsAt(pointers: readonly string[]): DbColumn[] | undefined {
    const columns = pointers.map((pointer) => this.columnAt(pointer));
    return columns.every((column): column is DbColumn => !!column?.readable)
      ? columns
      : undefined;
  }
}

export function namesOf(columns: readonly DbColumn[]): string[] {
  return columns.map(({ name }) => name);
}
