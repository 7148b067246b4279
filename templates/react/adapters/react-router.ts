import { createContext, useContext, useMemo, type Context } from "react";
import type { Address } from "../address.js";
import { browser } from "../browser.js";
import type { Latest } from "../overtaking.js";
import type { Adapter } from "../scope.js";
import { useRouterSource } from "../use-router-source.js";

/** What is used of the `react-router` module. */
export interface ReactRouterHooks {
  readonly useHref: (to: string) => string;
  readonly useLocation: () => Entry & { readonly state: unknown };
  readonly useNavigate: () => (
    to: Address,
    options: { replace: boolean; preventScrollReset: boolean; state: unknown },
  ) => unknown;
  readonly useNavigation: () => { readonly location?: Address | undefined };
  readonly useNavigationType: () => string;
  /** Only these two show a navigation before React renders it, so that no write cancels it. */
  readonly UNSAFE_DataRouterContext?: object;
  readonly UNSAFE_NavigationContext?: object;
}

type Entry = Address & { readonly key: string };

/** What is read of the two contexts. Neither is promised, so any part may be missing. */
interface Internals {
  readonly router?: {
    readonly state?: {
      readonly location?: Entry;
      readonly historyAction?: string;
      readonly navigation?: { readonly location?: Entry };
    };
  };
  readonly navigator?: { readonly location?: Entry; readonly action?: string };
}

const Missing = /* @__PURE__ */ createContext(null);

const useInternals = (context: object = Missing) =>
  useContext(context as Context<Internals | null>);

const withoutBase = <To extends { pathname: string }>(base: string, to?: To) =>
  to && { ...to, pathname: to.pathname.slice(base.length) || "/" };

function readLatest({ router, navigator }: Internals): Latest | undefined {
  const state = router?.state;
  const next = state?.navigation?.location;
  const entry = next ?? state?.location ?? navigator?.location;
  const action = state?.historyAction ?? navigator?.action;
  return (
    entry && {
      key: entry.key,
      pathname: entry.pathname,
      loading: !!next,
      replaced: !next && action === "REPLACE",
    }
  );
}

/**
 * Navigates through React Router, so that its loaders run and its own hooks agree.
 *
 * ```ts
 * import * as router from "react-router";
 * const adapter = reactRouterAdapter(router);
 * ```
 */
export function reactRouterAdapter(hooks: ReactRouterHooks): Adapter {
  const {
    useHref,
    useLocation,
    useNavigate,
    useNavigation,
    useNavigationType,
  } = hooks;

  function useNext() {
    try {
      return useNavigation().location;
    } catch {
      // Only a data router has the hook. Under the others it throws on every render.
      return undefined;
    }
  }

  function useSource() {
    const location = useLocation();
    const navigate = useNavigate();
    const data = useInternals(hooks.UNSAFE_DataRouterContext);
    const plain = useInternals(hooks.UNSAFE_NavigationContext);
    // Of the router's paths, only that of `useLocation` comes without the basename.
    const base = useHref("/").replace(/^.*#|\/$/g, "");
    const next = useNext();
    return useRouterSource(
      {
        location,
        next: useMemo(() => withoutBase(base, next), [base, next]),
        latest: () => withoutBase(base, readLatest({ ...plain, ...data })),
        isBehind: () =>
          (data?.router?.state?.location ?? location).key !== location.key,
        moved: useNavigationType() !== "REPLACE",
        ownsAddressBar: () =>
          "location" in browser &&
          browser.location.search === location.search &&
          browser.location.hash === location.hash &&
          (location.pathname === "/" ||
            browser.location.pathname.endsWith(location.pathname)),
        navigate: (to, push) =>
          navigate(to, {
            replace: !push,
            preventScrollReset: true,
            state: push ? undefined : location.state,
          }),
      },
      1,
    );
  }

  return { useSource };
}
