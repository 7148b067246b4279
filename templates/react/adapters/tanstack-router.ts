import { invalid } from "../../query/messages.js";
import type { Adapter } from "../context.js";
import {
  createTanStackHost,
  type TanStackRender,
} from "../hosts/tanstack-router/host.js";
import {
  renderedPath,
  type TanStackRouter,
  type TanStackState,
} from "../hosts/tanstack-router/router.js";
import { readRouterSearch } from "../hosts/tanstack-router/search.js";
import { useRouterSource } from "../hosts/use-router-source.js";

/** What is used of the `@tanstack/react-router` module. Its own types depend on your routes. */
interface TanStackHooks {
  readonly useRouter: () => object;
  readonly useRouterState: (options: never) => unknown;
}

/**
 * Navigates through TanStack Router, so that its loaders run and its own hooks agree.
 *
 * ```ts
 * import { useRouter, useRouterState } from "@tanstack/react-router";
 * const adapter = tanstackRouterAdapter({ useRouter, useRouterState });
 * ```
 */
export function tanstackRouterAdapter(hooks: TanStackHooks): Adapter {
  for (const name of ["useRouter", "useRouterState"] as const) {
    if (!hooks[name])
      throw invalid(name, 'that export of "@tanstack/react-router"', undefined);
  }
  const useRouter = hooks.useRouter as () => TanStackRouter;
  const useRouterState = hooks.useRouterState as (options: {
    select: (state: TanStackState) => string;
  }) => string;

  function useSource() {
    const router = useRouter();
    const pathname = useRouterState({ select: renderedPath });
    const { search } = readRouterSearch(router);
    return useRouterSource<TanStackRender>(
      { router, location: { pathname, search } },
      createTanStackHost,
    );
  }

  return { useSource };
}
