// A search box under each of React Router's routers. It is bundled, once for each React.

import { StrictMode } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import * as router from "react-router";
import { reactRouterAdapter } from "../../../templates/react/adapters/react-router.js";
import {
  QueryParamProvider,
  useQueryParam,
} from "../../../templates/react/index.js";

const publicHooks = Object.fromEntries(
  Object.entries(router).filter(([name]) => name.startsWith("use")),
);

/** `load` is the loader of a data router. `spend` takes time, so that React yields. */
export function mount(
  container,
  { kind, options, props, hooksOnly, load, spend },
) {
  const adapter = reactRouterAdapter(hooksOnly ? publicHooks : router);
  const page = {};

  function Box() {
    const [text, setText] = useQueryParam("q");
    return (
      <input
        value={text ?? ""}
        onChange={({ target }) => setText(target.value, "replaceIn")}
      />
    );
  }

  function Slow() {
    spend();
    return null;
  }

  function Layout() {
    page.navigate = router.useNavigate();
    const { pathname, search } = router.useLocation();
    return (
      <QueryParamProvider adapter={adapter}>
        <Slow />
        <Box />
        <Slow />
        <output>{pathname + search}</output>
      </QueryParamProvider>
    );
  }

  const data = kind.startsWith("create")
    ? router[kind]([{ path: "*", element: <Layout />, loader: load }], {
        hydrationData: { loaderData: { 0: null } },
        ...options,
      })
    : undefined;
  const Router = data ? router.RouterProvider : router[kind];
  const root = createRoot(container);
  flushSync(() =>
    root.render(
      <StrictMode>
        <Router router={data} {...options} {...props}>
          <Layout />
        </Router>
      </StrictMode>,
    ),
  );
  page.unmount = () => {
    root.unmount();
    data?.dispose();
  };
  return page;
}
