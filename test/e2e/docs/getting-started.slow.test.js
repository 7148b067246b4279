// Follows docs/getting-started.md: saves its files, runs its commands, and uses its page.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { JSDOM } from "jsdom";
import { expect, it, onTestFinished, vi } from "vitest";
import { compile } from "../../support/compile.js";
import { project } from "../../support/harness.js";
import { ROOT } from "../../support/project.js";

const tool = (name) => join(ROOT, "node_modules/.bin", name);

/** What installing each package would put in node_modules/.bin. */
const COMMANDS = {
  "ordery-gen": `"${tool("tsx")}" "${join(ROOT, "generator/bin.ts")}"`,
  tsx: `"${tool("tsx")}"`,
  esbuild: `"${tool("esbuild")}"`,
};

/** Links the repository's own packages, so that the test needs no registry. */
function install(made, line) {
  const names = line
    .split(" ")
    .slice(2)
    .filter((word) => word !== "-D");
  for (const name of names.map((word) => word.replace(/^git\+.*\//, ""))) {
    if (name !== "ordery-gen") made.link(name);
    if (!COMMANDS[name]) continue;
    const file = `node_modules/.bin/${name}`;
    made.write({ [file]: `#!/bin/sh\nexec ${COMMANDS[name]} "$@"\n` });
    chmodSync(made.path(file), 0o755);
  }
}

function shellIn(made) {
  // npm hands its own project's settings to the scripts that it starts.
  const env = {
    ...process.env,
    npm_config_local_prefix: undefined,
    npm_config_offline: "true",
    no_proxy: "*",
  };
  return { cwd: made.dir, env, shell: true, encoding: "utf8" };
}

function run(made, line) {
  const { status, stdout, stderr } = spawnSync(line, shellIn(made));
  expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function start(made, line) {
  const server = spawn(line, {
    ...shellIn(made),
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  onTestFinished(() => server.exitCode === null && process.kill(-server.pid));
  const [said] = await Promise.race([
    once(server.stdout, "data"),
    once(server, "exit"),
  ]);
  expect(String(said)).toMatch(/^http:/);
  return String(said).trim();
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function open(url) {
  const { window } = await JSDOM.fromURL(url, {
    runScripts: "dangerously",
    resources: "usable",
    beforeParse(page) {
      const fetchFromPage = (path, init) => fetch(new URL(path, url), init);
      Object.assign(page, { fetch: fetchFromPage, Headers });
    },
  });
  onTestFinished(() => window.close());
  const all = (selector) => [...window.document.querySelectorAll(selector)];
  return {
    location: window.location,
    press: (label) =>
      all("button")
        .find((at) => at.textContent === label)
        .click(),
    shows: (...rows) =>
      vi.waitFor(
        () => expect(all("li").map((at) => at.textContent)).toEqual(rows),
        30_000,
      ),
  };
}

it(
  "goes from a table to an endpoint, a curl and a hook",
  { timeout: 600_000 },
  async () => {
    const page = readFileSync(
      join(ROOT, "docs/getting-started.md"),
      "utf8",
    ).replaceAll("3000", await freePort());
    const made = project();
    made.remove("package.json");

    let address;
    const [printed, shown] = [[], []];
    for (const [, language, file, code] of page.matchAll(
      /^```(\w+)(?: title="(.+)")?\n([^]*?)^```/gm,
    )) {
      if (file) made.write({ [file]: code });
      else if (language === "json") shown.push(JSON.parse(code));
      else {
        for (const line of code.trim().split("\n")) {
          if (line.startsWith("npm install")) install(made, line);
          else if (line.endsWith("server.ts"))
            address = await start(made, line);
          else if (line.startsWith("curl"))
            printed.push(JSON.parse(run(made, line)));
          else run(made, line);
        }
      }
    }
    expect(printed).toHaveLength(3);
    expect(printed).toEqual(shown);

    const tab = await open(address);
    await tab.shows("Solaris, 12.5", "Dune, 9", "Ubik, 24", "Kindred, 15");
    tab.press("Cheapest first");
    await tab.shows("Dune, 9", "Solaris, 12.5", "Kindred, 15", "Ubik, 24");
    tab.press("Under 20");
    const cheap = ["Dune, 9", "Solaris, 12.5", "Kindred, 15"];
    await tab.shows(...cheap);
    await vi.waitFor(() =>
      expect(page).toContain(`becomes \`/${tab.location.search}\``),
    );
    await (await open(tab.location.href)).shows(...cheap);

    const flags = {
      target: "es2022",
      jsx: "react-jsx",
      types: ["node"],
      declaration: false,
    };
    made.write({
      "misspelt.tsx": made.read("app.tsx").replace('["/price"]', '["/prize"]'),
    });
    const errors = compile(made, { flags, include: ["*.ts", "*.tsx"] });
    expect(errors.match(/^\S+(?=\(\d+,\d+\): error)/gm), errors).toEqual([
      "misspelt.tsx",
    ]);
  },
);
