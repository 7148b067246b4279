import type { Codec } from "../url/codec.js";
import type { QueryOptions } from "../url/store/slice-state.js";
import { useSlice, type QueryState } from "./use-slice.js";

export type QueryHook<Value, Input> = (
  options?: QueryOptions,
) => QueryState<Value, Input>;

/**
 * Makes the hook that keeps a resource's query, or a page state, in the URL.
 *
 * ```ts
 * const [query, setQuery] = createQueryHook(book)();
 * setQuery({ sort: ["/price"] }); // The URL becomes ?sort=/price
 * ```
 */
export function createQueryHook<Value extends object, Input>(
  codec: Codec<Value, Input>,
): QueryHook<Value, Input> {
  return function useQuery(options) {
    return useSlice(codec["~slice"], options);
  };
}
