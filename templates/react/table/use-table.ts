"use client";

import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { Contract } from "../../query/contract.js";
import { InvalidValueError } from "../../query/errors.js";
import type { Page } from "../../query/types.js";
import type { Slice } from "../../url/codec.js";
import { share } from "../../url/store/share.js";
import type { QueryOptions } from "../../url/store/slice-state.js";
import { useSlice } from "../use-slice.js";
import { valueAt } from "./column.js";
import { createDraftStore, droppingDrafts } from "./drafts.js";
import { createHandlers } from "./handlers.js";
import {
  currentDrafts,
  toTableState,
  type TableQuery,
  type TableSettings,
} from "./state.js";
import type { TableOptions } from "./types.js";

// A table builds its rows and columns again whenever these change identity.
const NO_ROWS: never[] = [];
const CLOSED_COLUMN = {
  enableSorting: false,
  enableColumnFilter: false,
} as const;

/** Members of the URL that would change what the columns get, or where the page starts. */
const NOT_REQUESTED = [
  "fields",
  "include",
  "includedFields",
  "after",
  "before",
];

export function useTableState(
  contract: Contract,
  slice: Slice<TableQuery, object>,
  options?: QueryOptions & Partial<Pick<TableSettings, "operators">>,
) {
  const [query, setQuery, status] = useSlice(slice, options);
  const [store] = useState(createDraftStore);
  const [keepIdentity] = useState(createSharer);
  const drafts = useSyncExternalStore(store.subscribe, store.get, store.get);
  const current = currentDrafts(query, drafts);
  useEffect(() => {
    for (const [id, draft] of drafts)
      if (!current.has(id) && store.get().get(id) === draft)
        store.set(id, undefined);
  });

  const setMembers = useMemo(
    () => droppingDrafts(setQuery, store),
    [setQuery, store],
  );

  const settings = { contract, operators: options?.operators ?? {} };
  const { state, request, ignored } = keepIdentity({
    state: toTableState(settings, query, drafts),
    request: toRequest(query),
    ignored: [
      ...status.ignored,
      ...cursorErrors(query),
      ...[...current.values()].flatMap(({ error }) => error ?? []),
    ],
  });
  return {
    query: request,
    setQuery: setMembers,
    ignored,
    options: <Row>(page: Page<Row> | undefined): TableOptions<Row> => ({
      ...createHandlers(settings, query, setQuery, store),
      data: page?.data ?? NO_ROWS,
      rowCount: page?.total ?? 0,
      getRowId: (row, index) => rowId(contract, row) ?? `#${index}`,
      state,
      // A column that `bookColumn` did not start has no field to sort or filter by.
      defaultColumn: CLOSED_COLUMN,
      // With its sort removed a list has the default one, which may be the very same.
      enableSortingRemoval: false,
      manualSorting: true,
      manualFiltering: true,
      manualPagination: true,
    }),
  };
}

function createSharer() {
  let last: unknown;
  return <Value>(next: Value): Value => (last = share(last, next));
}

function toRequest(query: TableQuery): object {
  const { limit, offset = 0 } = query;
  const kept = Object.entries(query).filter(
    ([member]) => !NOT_REQUESTED.includes(member),
  );
  // From an offset within a page, the next page would skip rows.
  const start = offset - (offset % limit);
  return { ...Object.fromEntries(kept), offset: start, count: true };
}

function cursorErrors(query: TableQuery): InvalidValueError[] {
  return (["after", "before"] as const)
    .filter((member) => query[member])
    .map(
      (member) =>
        new InvalidValueError(
          "A table pages by number, not by cursor.",
          member,
        ),
    );
}

/** The row's key, so that a selection stays with its records from page to page. */
function rowId({ key }: Contract, row: unknown): string | undefined {
  const values = key.map(({ pointer }) => valueAt(row, pointer));
  if (values.length === 0 || values.includes(undefined)) return undefined;
  return values.length === 1 ? String(values[0]) : JSON.stringify(values);
}
