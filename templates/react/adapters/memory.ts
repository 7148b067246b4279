import { toAddress, type Address } from "../address.js";
import type { Adapter } from "../context.js";
import { createStore } from "../store.js";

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

const format = ({ pathname, search, hash }: Address) =>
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
  const initial = toAddress(url);
  const entries = [initial];
  let at = 0;
  let changed: ((moved: boolean) => void) | undefined;

  const read = () => entries[at]!;
  const append = (address: Address) => entries.splice(++at, Infinity, address);

  function go(steps: number): void {
    if (!entries[at + steps]) return;
    at += steps;
    changed?.(true);
  }

  const store = createStore({
    cost: 0,
    read,
    write(search, push) {
      const address = { ...read(), search };
      if (push) append(address);
      else entries[at] = address;
    },
    watch(watcher) {
      ({ changed } = watcher);
    },
  });
  const source = { store, initial };

  return {
    useSource: () => source,
    get url() {
      return format(read());
    },
    get entries() {
      return entries.map(format);
    },
    navigate(to) {
      append(toAddress(to, read().pathname));
      changed?.(true);
    },
    back: () => go(-1),
    forward: () => go(1),
  };
}
