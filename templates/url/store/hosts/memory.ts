// A history in memory as a host, for wherever there is no address bar.

import { toAddress, type Address } from "../address.js";
import type { Host } from "../search-store.js";

export interface MemoryHost extends Host {
  /** The whole history, oldest first. */
  readonly entries: readonly Address[];
  read(): Address;
  /** Goes to a path or a `?query`, as a link would. */
  navigate(url: string): void;
  /** Goes back or forward, if there is an entry there. */
  go(steps: number): void;
}

export function createMemoryHost(url: string): MemoryHost {
  const entries = [toAddress(url)];
  let at = 0;
  let changed: ((moved: boolean) => void) | undefined;

  const read = () => entries[at]!;
  const append = (address: Address) => entries.splice(++at, Infinity, address);

  return {
    cost: 0,
    entries,
    read,
    write(search, push) {
      const address = { ...read(), search };
      if (push) append(address);
      else entries[at] = address;
    },
    watch(watcher) {
      ({ changed } = watcher);
    },
    navigate(to) {
      append(toAddress(to, read().pathname));
      changed?.(true);
    },
    go(steps) {
      if (!entries[at + steps]) return;
      at += steps;
      changed?.(true);
    },
  };
}
