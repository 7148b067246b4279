"use client";

import { startTransition, useMemo, useState } from "react";
import { readPairs, writePairs } from "../../url/text.js";
import { browserHost } from "../../url/store/hosts/browser.js";
import { navigationStarted } from "../hosts/navigation-events.js";
import { createNextHost, type NextRouter } from "../hosts/next.js";
import type { Adapter } from "../context.js";
import { useRouterSource } from "../hosts/use-router-source.js";

/** What is used of the `next/navigation` module. */
interface NextHooks {
  readonly usePathname: () => string | null;
  readonly useSearchParams: () => { toString(): string } | null;
  readonly useRouter: () => Record<
    "push" | "replace",
    (href: string, options: { scroll: boolean }) => void
  >;
}

interface NextOptions {
  /** Change the URL without asking the server, so Server Components do not render again. */
  readonly shallow?: boolean | undefined;
}

/**
 * Navigates through the Next.js App Router.
 *
 * ```ts
 * import * as navigation from "next/navigation";
 * const adapter = nextAdapter(navigation); // setQuery now calls router.push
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
      // Next.js escapes every comma. Writing the pairs again restores them as list delimiters.
      () => ({
        pathname,
        search: text ? "?" + writePairs(readPairs(text)) : "",
      }),
      [pathname, text],
    );
    const [ended, setEnded] = useState(0);
    return useRouterSource<NextRouter>(
      {
        location,
        ended,
        // One transition for both, so that React commits them together.
        navigate: (to, push, write) =>
          startTransition(() => {
            if (shallow) browserHost.write(to.search, push);
            else {
              router[push ? "push" : "replace"](
                to.pathname + to.search + to.hash,
                { scroll: false },
              );
            }
            setEnded(write);
          }),
      },
      createNextHost,
    );
  }

  return { useSource };
}

/**
 * Export this from `instrumentation-client.ts`, and Next.js calls it when a navigation begins.
 * Without it the hooks cannot know of a slow `router.push`, and a write may cancel it.
 */
export function onRouterTransitionStart(url: string): void {
  navigationStarted(url);
}
