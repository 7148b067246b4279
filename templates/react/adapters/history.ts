import { toAddress } from "../address.js";
import { browser } from "../hosts/browser.js";
import { browserStore, type Adapter } from "../context.js";

/**
 * The History API, which the hooks also use with no provider. It is needed only to render
 * the URL's state on a server: there, give it the request's URL; in the browser, nothing.
 */
export function historyAdapter(url?: string): Adapter {
  const here = (browser as Partial<typeof browser>).location?.href;
  const source = { store: browserStore, initial: toAddress(url ?? here ?? "") };
  return { useSource: () => source };
}
