// The History API as a host.

import {
  createStore,
  type Host,
  type UrlPlace,
  type Watcher,
} from "../search-store.js";

/** What is used of `window`, spelt out so that this compiles without the DOM's types. */
interface Browser {
  readonly location: UrlPlace & {
    readonly href: string;
    readonly hash: string;
  };
  readonly history: { readonly state: { __NA?: unknown } | null } & Record<
    "pushState" | "replaceState",
    (state: unknown, unused: string, url?: string) => void
  >;
  addEventListener(
    type: string,
    listener: (event: {
      readonly target: { closest?(selector: string): unknown };
    }) => void,
    capture?: boolean,
  ): void;
}

export const browser = globalThis as unknown as Browser;

export const browserHost = {
  cost: 1,
  read: () => browser.location,

  write(search: string, push: boolean) {
    const { history, location } = browser;
    history[push ? "pushState" : "replaceState"](
      // Next.js marks its own states with `__NA`, and ignores a call that passes one on.
      push || history.state?.__NA ? null : history.state,
      "",
      location.href.replace(/[?#].*/, "") + search + location.hash,
    );
  },

  watch({ changed, leaving }: Omit<Watcher, "amend">) {
    const { history } = browser;
    // These two fire no event, so they are wrapped.
    for (const method of ["pushState", "replaceState"] as const) {
      const original = history[method];
      history[method] = (...parameters) => {
        original.apply(history, parameters);
        changed(method === "pushState");
      };
    }
    browser.addEventListener("popstate", () => changed(true));
    // A write would cancel the loading of a link's page, so waiting edits are written at the click.
    browser.addEventListener(
      "click",
      ({ target }) => target.closest?.("a[href]") && leaving(),
      true,
    );
  },
} satisfies Host;

/** Shared by every hook and store with no router, so that their changes make one write. */
export const browserStore = /* @__PURE__ */ createStore(browserHost);
