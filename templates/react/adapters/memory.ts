import type { Address } from "../../url/store/address.js";
import { createMemoryHost } from "../../url/store/hosts/memory.js";
import type { Adapter } from "../context.js";
import { createStore } from "../../url/store/search-store.js";

export interface MemoryAdapter extends Adapter {
  /** The current path, query string and hash. */
  readonly url: string;
  /** The whole history, oldest first. */
  readonly entries: readonly string[];
  /** Goes to a path or a `?query`, as a link would. */
  navigate(url: string): void;
  /** Goes to the entry before, if there is one. */
  back(): void;
  /** Goes to the entry after, if there is one. */
  forward(): void;
}

const formatAddress = ({ pathname, search, hash }: Address) =>
  pathname + search + hash;

/**
 * Keeps the history in memory, for tests, stories and anywhere else without an address bar.
 *
 * ```ts
 * const adapter = memoryAdapter("/books");
 * adapter.navigate("?limit=5");
 * adapter.entries; // ["/books", "/books?limit=5"]
 * ```
 */
export function memoryAdapter(url = "/"): MemoryAdapter {
  const host = createMemoryHost(url);
  const source = { store: createStore(host), initial: host.read() };
  return {
    useSource: () => source,
    get url() {
      return formatAddress(host.read());
    },
    get entries() {
      return host.entries.map(formatAddress);
    },
    navigate: (to) => host.navigate(to),
    back: () => host.go(-1),
    forward: () => host.go(1),
  };
}
