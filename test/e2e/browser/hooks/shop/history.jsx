// No router: links are `pushState`, and each page knows its own path.

import { historyAdapter } from "../generated/runtime/react/adapters/history";
import {
  createRoute,
  QueryParamProvider,
} from "../generated/runtime/react/index";
import { Eager, HostContext, List, Other, Shelf } from "./pages";
import { shelfRoute } from "./routes";

const navigate = (to) => history.pushState(null, "", to);

function Link({ to, children }) {
  const follow = (event) => (event.preventDefault(), navigate(to));
  return (
    <a href={to} onClick={follow}>
      {children}
    </a>
  );
}

const host = { Link, useNavigate: () => navigate };
const pages = [
  [createRoute("/list"), <List />],
  [createRoute("/other"), <Other />],
  [createRoute("/eager"), <Eager />],
  [shelfRoute, <Shelf />],
];

const Page = ({ route, children }) => route.useMatch() && children;

export const bare = (
  <HostContext.Provider value={host}>
    {pages.map(([route, page]) => (
      <Page key={route.route} route={route}>
        {page}
      </Page>
    ))}
  </HostContext.Provider>
);

export const createApp = (url) => (
  <QueryParamProvider adapter={historyAdapter(url)}>{bare}</QueryParamProvider>
);
