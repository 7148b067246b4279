// A table's changes, made to the query.

import { checkQuery } from "../../query/checked-query.js";
import { findFilterField } from "../../query/contract.js";
import { checkFilter, toFilter } from "../../query/filter-object.js";
import { startReading } from "../../query/filter-tree.js";
import { toResult } from "../../url/result.js";
import type { SetQuery } from "../../url/store/slice-state.js";
import { toCondition, type FieldCondition } from "./conditions.js";
import { isSame, type DraftStore } from "./drafts.js";
import {
  controlOf,
  toTableState,
  type TableQuery,
  type TableSettings,
} from "./state.js";
import type { TableHandlers, TableState, Updater } from "./types.js";

type Filters = TableState["columnFilters"];

function apply<Value>(change: Updater<Value>, now: Value): Value {
  return typeof change === "function"
    ? (change as (now: Value) => Value)(now)
    : change;
}

/** The columns whose values a change alters. */
function changedFilters(now: Filters, change: Updater<Filters>) {
  const next = apply(change, now);
  const valueIn = (filters: Filters, id: string) =>
    filters.find((filter) => filter.id === id)?.value;
  return [...new Set([...now, ...next].map(({ id }) => id))]
    .map((id) => ({ id, value: valueIn(next, id) }))
    .filter(({ id, value }) => !isSame(valueIn(now, id), value));
}

function checkControl(settings: TableSettings, id: string, value: unknown) {
  const { contract } = settings;
  const field = findFilterField(contract, id);
  const { operator } = controlOf(settings, id)!;
  return toResult(() => {
    const filter = { [id]: toCondition(field, operator, value) };
    return toFilter(checkFilter(startReading(contract), filter))[id];
  }, id);
}

/** Each handler starts from the latest query, so that several changes in one event add up. */
export function createHandlers(
  settings: TableSettings,
  rendered: TableQuery,
  setQuery: SetQuery<TableQuery, object>,
  drafts: DraftStore,
): TableHandlers {
  const { contract } = settings;
  const stateOf = (now: TableQuery) =>
    toTableState(settings, now, drafts.get());
  // The first keystroke makes a history entry, and those that follow replace it.
  const updateFor = (isTyping: boolean) =>
    isTyping ? ("replaceIn" as const) : undefined;

  function isTypedInto(id: string): boolean {
    const field = contract.fields.get(id);
    return !field?.values && field?.valueType !== "boolean";
  }

  return {
    onSortingChange: (change) =>
      setQuery((now) => {
        const sorting = apply(change, stateOf(now).sorting);
        // A shift-click adds to the default sort. After the whole key, it would change nothing.
        const { key } = contract;
        const isAfterKey =
          sorting.length > key.length &&
          key.every(({ pointer }, at) => sorting[at]!.id === pointer);
        const sort = sorting
          .slice(isAfterKey ? key.length : 0)
          .map(({ id, desc }) => `${id}:${desc ? "desc" : "asc"}`);
        return { sort: sort.length > 0 ? sort : undefined };
      }),

    onColumnFiltersChange(change) {
      const isTyping = changedFilters(
        stateOf(rendered).columnFilters,
        change,
      ).every(({ id }) => rendered.filter[id] && isTypedInto(id));
      setQuery((now) => {
        const filter = { ...now.filter };
        const changes = changedFilters(stateOf(now).columnFilters, change);
        for (const { id, value: typed } of changes) {
          const { error, value } = checkControl(settings, id, typed);
          const applied = (value ?? undefined) as FieldCondition | undefined;
          filter[id] = applied;
          drafts.set(
            id,
            typed === undefined ? undefined : { typed, applied, error },
          );
        }
        return { filter };
      }, updateFor(isTyping));
    },

    onGlobalFilterChange: (change) =>
      setQuery((now) => {
        const typed = apply(change, stateOf(now).globalFilter) ?? "";
        const { error, value } = toResult(() =>
          checkQuery(contract, { search: typed }),
        );
        const applied = value?.search;
        drafts.set("search", { typed, applied, error });
        return { search: applied };
      }, updateFor(!!rendered.search)),

    onPaginationChange: (change) =>
      setQuery((now) => {
        const { pageIndex, pageSize } = apply(change, stateOf(now).pagination);
        return { limit: pageSize, offset: pageIndex * pageSize };
      }),
  };
}
