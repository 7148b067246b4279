// A search box under each of React Router's routers. It is bundled once for each version.

import { lazy, StrictMode, Suspense } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import * as router from "react-router";
import { reactRouterAdapter } from "../../../../templates/react/adapters/react-router.js";
import {
  QueryParamProvider,
  useQueryParam,
} from "../../../../templates/react/index.js";

const adapter = reactRouterAdapter(router);

/** `load` waits as a request does. `spend` takes time, so that React yields. */
export function mount(
  container,
  { kind, options, props, redirect, blocks, load, spend },
) {
  const page = { window };
  const Lazy = lazy(() => load().then(() => ({ default: () => null })));

  function Box() {
    const [text, setText] = useQueryParam("q");
    page.setText = setText;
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

  function Blocker() {
    router.useBlocker(blocks);
    return null;
  }

  function Layout() {
    page.navigate = router.useNavigate();
    page.setSearchParams = router.useSearchParams()[1];
    const { pathname, search } = router.useLocation();
    return (
      <QueryParamProvider adapter={adapter}>
        <Slow />
        <Box />
        <Slow />
        {pathname === "/lazy" && <Lazy />}
        {blocks && <Blocker />}
        <output>{pathname + search}</output>
      </QueryParamProvider>
    );
  }

  async function loader({ request }) {
    await load();
    const to = redirect?.(new URL(request.url));
    return to ? router.redirect(to) : null;
  }

  async function action() {
    await load();
    return "saved";
  }

  page.data = kind.startsWith("create")
    ? router[kind]([{ path: "*", element: <Layout />, loader, action }], {
        hydrationData: { loaderData: { 0: null } },
        ...options,
      })
    : undefined;
  const Router = page.data ? router.RouterProvider : router[kind];
  const root = createRoot(container);
  flushSync(() =>
    root.render(
      <StrictMode>
        <Suspense>
          <Router router={page.data} {...options} {...props}>
            <Layout />
          </Router>
        </Suspense>
      </StrictMode>,
    ),
  );
  page.unmount = () => {
    root.unmount();
    page.data?.dispose();
  };
  return page;
}
