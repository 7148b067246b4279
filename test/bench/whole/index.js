// Generates the resources, and runs the whole requests in a process of their own.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { compile } from "../compiled.js";
import { SCHEMAS } from "./schemas.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export function compileBooks() {
  const files = Object.entries(SCHEMAS).map(([name, schema]) => [
    `schemas/${name}.schema.json`,
    JSON.stringify(schema),
  ]);
  const modules = [
    ...Object.keys(SCHEMAS).flatMap((name) => [name, `${name}.db`]),
    "runtime/db/drivers",
  ];
  return compile(
    {
      ...Object.fromEntries(files),
      "server.ts": modules
        .map((name) => `export * from "./generated/${name}.js";`)
        .join("\n"),
    },
    { db: ["postgres", "mysql", "sqlite"] },
  );
}

export async function benchWholeRequests() {
  if (!process.env.POSTGRES_URL || !process.env.MYSQL_URL)
    throw new Error(
      "Whole requests need POSTGRES_URL and MYSQL_URL: source .ci/servers.sh, or leave them out with --only.",
    );
  execFileSync(here("../../runtime/drivers/install.sh"), { stdio: "inherit" });
  execFileSync(
    here("../../runtime/drivers/node_modules/.bin/node"),
    ["--import", here("resolve.js"), here("run.js"), await compileBooks()],
    { stdio: "inherit" },
  );
}
