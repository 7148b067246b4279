import { toAddress } from "../../url/store/address.js";
import { browser, browserStore } from "../../url/store/hosts/browser.js";
import type { Adapter } from "../context.js";

/**
 * Uses the History API, as the hooks also do with no provider. You need it only to render the
 * URL's state on a server. Pass the request's URL there, and nothing in the browser.
 *
 * ```ts
 * historyAdapter("/books?limit=5"); // The server renders with limit 5.
 * ```
 */
export function historyAdapter(url?: string): Adapter {
  const here = (browser as Partial<typeof browser>).location?.href;
  const source = { store: browserStore, initial: toAddress(url ?? here ?? "") };
  return { useSource: () => source };
}
