// A query as a table's state.

import type { Contract } from "../../query/contract.js";
import type { FilterOperator } from "../../query/spec.js";
import type { Query } from "../../query/types.js";
import {
  defaultOperator,
  toControlValue,
  type FieldCondition,
} from "./conditions.js";
import { isSame, type Drafts } from "./drafts.js";
import type { TableState } from "./types.js";

export interface TableQuery extends Query {
  readonly filter: Readonly<Record<string, FieldCondition | undefined>>;
  readonly search?: string;
}

export interface TableSettings {
  readonly contract: Contract;
  readonly operators: Readonly<Partial<Record<string, FilterOperator>>>;
}

/** The field of a column that can be filtered, and the operator that its control stands for. */
export function controlOf({ contract, operators }: TableSettings, id: string) {
  const field = contract.fields.get(id);
  return field?.operators.length
    ? { field, operator: operators[id] ?? defaultOperator(field) }
    : undefined;
}

/** The drafts that the query still agrees with. A link or the back button outdates the others. */
export function currentDrafts(query: TableQuery, drafts: Drafts): Drafts {
  return new Map(
    [...drafts].filter(([id, { applied }]) =>
      isSame(applied, id === "search" ? query.search : query.filter[id]),
    ),
  );
}

export function toTableState(
  settings: TableSettings,
  query: TableQuery,
  allDrafts: Drafts,
): TableState {
  const { sort, filter, search = "", limit, offset = 0 } = query;
  const values = new Map<string, unknown>([["search", search]]);
  for (const [id, condition] of Object.entries(filter)) {
    const control = controlOf(settings, id);
    if (control && condition)
      values.set(
        id,
        toControlValue(control.field, control.operator, condition),
      );
  }
  for (const [id, { typed }] of currentDrafts(query, allDrafts))
    values.set(id, typed);
  return {
    sorting: sort.map((clause) => {
      const { field, descending } = settings.contract.terms.get(clause)!;
      return { id: field.pointer, desc: descending };
    }),
    columnFilters: [...values]
      .filter(([id, value]) => id !== "search" && value !== undefined)
      .map(([id, value]) => ({ id, value })),
    globalFilter: values.get("search") as string,
    pagination: { pageIndex: Math.floor(offset / limit), pageSize: limit },
  };
}
