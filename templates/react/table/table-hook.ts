import type { Contracted } from "../../query/contract.js";
import type { ResourceTypes } from "../../query/types.js";
import type { Codec, Slice } from "../../url/codec.js";
import type { TableQuery } from "./state.js";
import type { Table, TableHookOptions } from "./types.js";
import { useTableState } from "./use-table.js";

/**
 * Makes the hook that keeps a TanStack Table's sorting, filters, search and paging in the URL.
 *
 * ```ts
 * const { query, options } = createTableHook(book)();
 * options(page).onSortingChange([{ id: "/price", desc: true }]); // ?sort=/price:desc
 * ```
 */
export function createTableHook<Types extends ResourceTypes>(
  resource: Contracted<Types> & Codec<Types["query"], Types["input"]>,
): (options?: TableHookOptions<Types>) => Table<Types> {
  // The contract is what makes the values fit the types, which the compiler cannot follow.
  const slice = resource["~slice"] as unknown as Slice<TableQuery, object>;
  return function useTable(options?: object) {
    return useTableState(
      resource["~contract"],
      slice,
      options,
    ) as unknown as Table<Types>;
  };
}
