import * as router from "react-router";
import { reactRouterAdapter } from "../generated/runtime/react/adapters/react-router";
import { QueryParamProvider } from "../generated/runtime/react/index";
import { Eager, HostContext, List, Other, Shelf } from "./pages";
import { shelfRoute } from "./routes";

const adapter = reactRouterAdapter(router);
const host = { Link: router.Link, useNavigate: router.useNavigate };

function Layout() {
  return (
    <QueryParamProvider adapter={adapter}>
      <HostContext.Provider value={host}>
        <router.Outlet />
      </HostContext.Provider>
      <output id="router">{router.useSearchParams()[0].get("limit")}</output>
    </QueryParamProvider>
  );
}

export const createRoutes = (loader) => [
  {
    element: <Layout />,
    loader,
    shouldRevalidate: () => true,
    children: [
      { path: "/list", element: <List /> },
      { path: "/other", element: <Other /> },
      { path: "/eager", element: <Eager /> },
      { path: shelfRoute.route, element: <Shelf /> },
    ],
  },
];
