import { BrowserRouter, StaticRouter, useRoutes } from "react-router";
import { createRoutes } from "./router-routes";

const routes = createRoutes();
const Pages = () => useRoutes(routes);

export const createApp = (url) =>
  url ? (
    <StaticRouter location={url}>
      <Pages />
    </StaticRouter>
  ) : (
    <BrowserRouter>
      <Pages />
    </BrowserRouter>
  );
