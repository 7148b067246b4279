"use client";

import { startTransition, useMemo, useState } from "react";
import { readPairs, writePairs } from "../../url/text.js";
import { browserHost } from "../hosts/browser.js";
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
 * Export this from `instrumentation-client.ts`. It is the only way to hear that `router.push`
 * has begun, so that no write cancels it.
 */
export function onRouterTransitionStart(url: string): void {
  navigationStarted(url);
}
