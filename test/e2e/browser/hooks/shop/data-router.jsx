// Each navigation waits for a loader, whose request a test can hold back.

import {
  createBrowserRouter,
  createStaticHandler,
  createStaticRouter,
  RouterProvider,
  StaticRouterProvider,
} from "react-router";
import { createRoutes } from "./router-routes";

async function loader({ request }) {
  const { pathname, search } = new URL(request.url);
  if (typeof window !== "undefined") await fetch(`/data${pathname}${search}`);
  return null;
}

const routes = createRoutes(loader);

export async function createApp(url) {
  if (!url) {
    const hydrationData = { loaderData: { 0: null } };
    const router = createBrowserRouter(routes, { hydrationData });
    return <RouterProvider router={router} />;
  }
  const { query, dataRoutes } = createStaticHandler(routes);
  const context = await query(new Request(`http://localhost${url}`));
  return (
    <StaticRouterProvider
      router={createStaticRouter(dataRoutes, context)}
      context={context}
      hydrate={false}
    />
  );
}
