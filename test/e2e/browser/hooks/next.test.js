import { execFile, spawn } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { BROWSER_PACKAGES } from "../../../support/project.js";
import { launchChromium } from "../chromium.js";
import { behaves } from "./behaviour.js";
import { createProject } from "./project.js";
import { openTab } from "./tab.js";

const NEXT = join(BROWSER_PACKAGES, "next/dist/bin/next");

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

const settings = (project, mode, more) => ({
  cwd: project.dir,
  env: {
    ...process.env,
    NODE_ENV: mode,
    NEXT_TELEMETRY_DISABLED: "1",
    ...more,
  },
});

function start(options) {
  const child = spawn(
    process.execPath,
    [NEXT, "start", "--hostname", "127.0.0.1", "--port", "0"],
    {
      ...options,
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  return new Promise((resolve, reject) => {
    let output = "";
    child.on("exit", () => reject(new Error(`next start ended: ${output}`)));
    child.stdout.on("data", (text) => {
      const origin = /(http:\/\/127\.0\.0\.1:\d+)[^]*Ready/.exec(
        (output += text),
      );
      if (origin) resolve({ origin: origin[1], close: () => child.kill() });
    });
  });
}

// StrictMode takes effect only on React's development build.
describe.each(["production", "development"])(
  "Next.js, built for %s",
  (mode) => {
    let project;
    beforeAll(async () => {
      project = await createProject({ next: ".", shop: "shop" });
      await promisify(execFile)(
        process.execPath,
        [NEXT, "build"],
        settings(project, mode),
      );
    });
    afterAll(() => project?.remove());

    describe.each([false, true])("shallow: %s", (shallow) => {
      let server;
      beforeAll(
        async () =>
          void (server = await start(
            settings(project, mode, { SHALLOW: String(shallow) }),
          )),
      );
      afterAll(() => server?.close());
      const open = (path) => openTab(browser, server.origin, path);

      behaves(open, {
        router: true,
        waits: !shallow,
        strict: mode === "development",
      });

      test(`a write ${shallow ? "leaves" : "renders"} Server Components`, async () => {
        const tab = await open("/list?sort=/price");
        await tab.set({ sort: ["/title"], limit: 5 });
        await tab.shows("router", "5");
        expect(await tab.text("server")).toBe(
          `/shelves/1?sort=${shallow ? "/price" : "/title"}`,
        );
      });
    });
  },
);
