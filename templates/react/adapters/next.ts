"use client";

import { useMemo } from "react";
import { readPairs, writePairs } from "../../url/text.js";
import { browser, browserHost } from "../browser.js";
import { navigationStarted } from "../navigation-events.js";
import type { Adapter } from "../scope.js";
import { useRouterSource } from "../use-router-source.js";

/** What is used of the `next/navigation` module. */
export interface NextHooks {
  readonly usePathname: () => string | null;
  readonly useSearchParams: () => { toString(): string } | null;
  readonly useRouter: () => Record<
    "push" | "replace",
    (href: string, options: { scroll: boolean }) => void
  >;
}

export interface NextOptions {
  /** Change the URL without asking the server, so Server Components do not render again. */
  readonly shallow?: boolean | undefined;
}

/**
 * Navigates through the Next.js App Router.
 *
 * ```ts
 * import * as navigation from "next/navigation";
 * const adapter = nextAdapter(navigation);
 * ```
 */
export function nextAdapter(
  { usePathname, useSearchParams, useRouter }: NextHooks,
  { shallow }: NextOptions = {},
): Adapter {
  function useSource() {
    const router = useRouter();
    const pathname = usePathname() ?? "";
    const text = useSearchParams()?.toString();
    const location = useMemo(
      // Next.js has escaped every comma, which in a list is most likely a delimiter.
      () => ({
        pathname,
        search: text ? "?" + writePairs(readPairs(text)) : "",
      }),
      [pathname, text],
    );
    return useRouterSource(
      {
        location,
        ownsAddressBar: () => "location" in browser,
        navigate(to, push) {
          if (shallow) browserHost.write(to.search, push);
          else {
            router[push ? "push" : "replace"](
              to.pathname + to.search + to.hash,
              { scroll: false },
            );
          }
        },
      },
      // Next.js follows a change to its state with a `replaceState` of its own.
      2,
    );
  }

  return { useSource };
}

/**
 * Export this from `instrumentation-client.ts`. It is the only way to hear that `router.push`
 * has begun, so that a write still pending is dropped and does not cancel it.
 */
export function onRouterTransitionStart(): void {
  navigationStarted();
}
