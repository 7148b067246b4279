import { useContext, useState, type Context } from "react";
import { invalid } from "../../query/messages.js";
import type { Address } from "../../url/store/address.js";
import {
  createReactRouterHost,
  type ReactRouter,
} from "../hosts/react-router/host.js";
import {
  createLocator,
  normalizePath,
  type DataRouterContext,
  type HistoryEntry,
  type NavigationContext,
} from "../hosts/react-router/position.js";
import type { Adapter } from "../context.js";
import { useRouterSource } from "../hosts/use-router-source.js";

/** What is used of the `react-router` module. */
interface ReactRouterHooks {
  readonly useLocation: () => HistoryEntry;
  readonly useNavigate: () => (
    to: Address,
    options: { replace: boolean; preventScrollReset: boolean; state: unknown },
  ) => unknown;
  /** These two are only read. They show a navigation before React renders it, which no hook does. */
  readonly UNSAFE_DataRouterContext: object;
  readonly UNSAFE_NavigationContext: object;
}

const NEEDED = [
  "useLocation",
  "useNavigate",
  "UNSAFE_DataRouterContext",
  "UNSAFE_NavigationContext",
] as const;

/**
 * Navigates through React Router, so that its loaders run and its own hooks agree.
 *
 * ```ts
 * import * as router from "react-router";
 * const adapter = reactRouterAdapter(router); // setQuery now calls navigate
 * ```
 */
export function reactRouterAdapter(hooks: ReactRouterHooks): Adapter {
  for (const name of NEEDED) {
    if (!hooks[name])
      throw invalid(name, 'that export of "react-router"', hooks[name]);
  }
  const { useLocation, useNavigate } = hooks;

  function useSource() {
    const entry = useLocation();
    const location = { ...entry, pathname: normalizePath(entry.pathname) };
    const navigate = useNavigate();
    const plain = useContext(
      hooks.UNSAFE_NavigationContext as Context<NavigationContext>,
    );
    const data = useContext(
      hooks.UNSAFE_DataRouterContext as Context<DataRouterContext | null>,
    );
    const [locate] = useState(createLocator);
    return useRouterSource<ReactRouter>(
      {
        location,
        locate: () => locate(plain, data, location),
        navigate: (to, push, state) =>
          navigate(to, {
            replace: !push,
            preventScrollReset: true,
            state: push ? undefined : state,
          }),
      },
      createReactRouterHost,
    );
  }

  return { useSource };
}
