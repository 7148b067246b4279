import { once } from "node:events";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { resolving } from "../../../runtime/react/versions.js";

const CLIENT = `
  import { StrictMode, useEffect, version } from "react";
  import { hydrateRoot } from "react-dom/client";
  import { createApp } from "APP";
  function Root({ children }) {
    useEffect(() => void (window.hydrated = version), []);
    return children;
  }
  const app = await createApp();
  hydrateRoot(document.getElementById("root"), <StrictMode><Root>{app}</Root></StrictMode>);`;

const SERVER = `
  import { renderToString } from "react-dom/server";
  import { createApp } from "APP";
  export const render = async (url) => renderToString(await createApp(url));`;

/** Serves one of shop/'s apps on React's development build: rendered here, then hydrated. */
export async function serve(dir, app, versions) {
  const bundle = (contents, options) =>
    build({
      stdin: {
        contents: contents.replace("APP", `./shop/${app}`),
        loader: "jsx",
        resolveDir: dir,
      },
      bundle: true,
      jsx: "automatic",
      define: { "process.env.NODE_ENV": '"development"' },
      ...resolving(versions),
      ...options,
    });
  const outfile = join(dir, `${app}-${versions.react}-${versions.router}.cjs`);
  await bundle(SERVER, { platform: "node", outfile });
  const client = await bundle(CLIENT, { format: "esm", write: false });
  const { render } = createRequire(import.meta.url)(outfile);

  const server = createServer(async ({ url }, response) => {
    if (url === "/client.js") {
      response.setHeader("content-type", "text/javascript");
      return response.end(client.outputFiles[0].text);
    }
    response.setHeader("content-type", "text/html; charset=utf-8");
    const head = '<!doctype html><link rel="icon" href="data:,">';
    if (/^\/(data|plain)/.test(url)) return response.end(`${head}<p>Plain</p>`);
    response.end(
      `${head}<div id="root">${await render(url)}</div><script type="module" src="/client.js"></script>`,
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  };
}
