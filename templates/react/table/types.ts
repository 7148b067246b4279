// The shapes that TanStack Table 8 and 9 share. They are spelt out so that nothing of it is imported.

import type { QueryError } from "../../query/errors.js";
import type { Page, ResourceTypes } from "../../query/types.js";
import type { QueryOptions, SetQuery } from "../../url/store/slice-state.js";

export interface TableState {
  sorting: { id: string; desc: boolean }[];
  columnFilters: { id: string; value: unknown }[];
  globalFilter: string;
  pagination: { pageIndex: number; pageSize: number };
}

export type Updater<Value> = Value | ((now: Value) => Value);

export interface TableHandlers {
  onSortingChange: (change: Updater<TableState["sorting"]>) => void;
  onColumnFiltersChange: (change: Updater<TableState["columnFilters"]>) => void;
  onGlobalFilterChange: (change: Updater<string | undefined>) => void;
  onPaginationChange: (change: Updater<TableState["pagination"]>) => void;
}

/** To be spread into the options of `useTable` or `useReactTable`. */
export interface TableOptions<Row> extends TableHandlers {
  data: Row[];
  rowCount: number;
  getRowId: (row: Row, index: number) => string;
  state: TableState;
  defaultColumn: { enableSorting: false; enableColumnFilter: false };
  enableSortingRemoval: false;
  manualSorting: true;
  manualFiltering: true;
  manualPagination: true;
}

type OperatorsByField<Filter> = {
  readonly [Pointer in keyof Filter & `/${string}`]?: AllowedOperator<
    NonNullable<Filter[Pointer]>
  >;
};

type AllowedOperator<Condition> = keyof {
  [
    Name in keyof Condition as NonNullable<Condition[Name]> extends {
      "~refused": string;
    }
      ? never
      : Name
  ]: 0;
};

export interface TableHookOptions<
  Types extends ResourceTypes,
> extends QueryOptions {
  /** What a column's filter value means, where the default does not suit: `{ "/price": "lte" }`. */
  readonly operators?: OperatorsByField<Types["filter"]> | undefined;
}

export interface Table<Types extends ResourceTypes> {
  /** The request for the table's page: whole records, with a total. Add `include` or `fields` yourself. */
  readonly query: Omit<
    Types["query"],
    "fields" | "include" | "includedFields" | "after" | "before"
  >;
  /**
   * The table's rows, state and handlers. `page` is undefined until the first one has come.
   *
   * ```ts
   * useTable({ features, columns, ...options(page) }).getPageCount(); // 12
   * ```
   */
  readonly options: <Row>(page: Page<Row> | undefined) => TableOptions<Row>;
  /** For controls that are no column's. */
  readonly setQuery: SetQuery<Types["query"], Types["input"]>;
  /** An error for each control and URL parameter that was left out. A control's `parameter` is its column's id, or `search`. */
  readonly ignored: readonly QueryError[];
}
