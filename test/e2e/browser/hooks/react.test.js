import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { VERSIONS } from "../../../runtime/react/versions.js";
import { launchChromium } from "../chromium.js";
import { behaves } from "./behaviour.js";
import { createProject } from "./project.js";
import { serve } from "./serve.js";
import { openTab } from "./tab.js";

const HOSTS = {
  history: {},
  "no-provider": { server: false },
  "browser-router": { router: true },
  "data-router": { router: true, waits: true },
  "tanstack-router": { router: true, waits: true },
};

/** The others run once for each version of React. */
const REACT_ROUTER_APPS = ["browser-router", "data-router"];

let browser;
let project;

beforeAll(async () => {
  browser = await launchChromium();
  project = await createProject({ shop: "shop" });
});

afterAll(async () => {
  await browser?.close();
  project?.remove();
});

describe.each(VERSIONS)("React $react, React Router $router", (versions) => {
  const apps = Object.keys(HOSTS).filter(
    (app) => REACT_ROUTER_APPS.includes(app) || versions.router === 7,
  );
  describe.each(apps)("%s", (app) => {
    let server;
    beforeAll(
      async () => void (server = await serve(project.dir, app, versions)),
    );
    afterAll(() => server?.close());
    const open = (path) => openTab(browser, server.origin, path);

    test("is the React that runs", async () => {
      const tab = await open("/list");
      expect(parseInt(await tab.run(() => window.hydrated))).toBe(
        versions.react,
      );
    });

    behaves(open, HOSTS[app]);
  });
});
