// Each navigation runs a loader, whose request a test can hold back.

import * as tanstack from "@tanstack/react-router";
import { useEffect } from "react";
import { tanstackRouterAdapter } from "../generated/runtime/react/adapters/tanstack-router";
import { QueryParamProvider } from "../generated/runtime/react/index";
import { Eager, HostContext, List, Other, Shelf } from "./pages";

const adapter = tanstackRouterAdapter(tanstack);

function toTarget(url) {
  const [to, search = ""] = url.split("?");
  return { to, search: tanstack.defaultParseSearch(search) };
}

const host = {
  Link: ({ to, children }) => (
    <tanstack.Link {...toTarget(to)}>{children}</tanstack.Link>
  ),
  useNavigate() {
    const navigate = tanstack.useNavigate();
    return (url) => void navigate(toTarget(url));
  },
};

function Layout() {
  return (
    <QueryParamProvider adapter={adapter}>
      <HostContext.Provider value={host}>
        <tanstack.Outlet />
      </HostContext.Provider>
      <output id="router">{tanstack.useSearch({ strict: false }).limit}</output>
    </QueryParamProvider>
  );
}

/** The router puts each page in a `<Suspense>`, so it hydrates after the root does. */
function Hydrated({ children }) {
  useEffect(() => void (window.hydrating = false), []);
  return children;
}

export async function createApp(url) {
  if (!url) window.hydrating = true;
  const root = tanstack.createRootRoute({ component: Layout });
  const pages = {
    list: List,
    other: Other,
    eager: Eager,
    "shelves/$id": Shelf,
  };
  const routes = Object.entries(pages).map(([path, Page]) =>
    tanstack.createRoute({
      getParentRoute: () => root,
      path,
      component: () => (
        <Hydrated>
          <Page />
        </Hydrated>
      ),
      loaderDeps: ({ search }) => search,
      loader: async ({ location }) =>
        void (globalThis.hydrated && (await fetch(`/data${location.href}`))),
    }),
  );
  const router = tanstack.createRouter({
    routeTree: root.addChildren(routes),
    // The tests spell a link's URL with its slashes.
    stringifySearch: (search) =>
      tanstack.defaultStringifySearch(search).replaceAll("%2F", "/"),
    ...(url && {
      history: tanstack.createMemoryHistory({ initialEntries: [url] }),
    }),
  });
  await router.load();
  // What the router's own `hydrate` sets, so that the browser renders the server's tree.
  if (!url) router.ssr = {};
  return <tanstack.RouterProvider router={router} />;
}
