// A plain resource's output, compiled as a user's build would compile it.

import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { generate } from "../../generator/index.ts";
import { PLAIN_SCHEMAS, Project } from "../support/project.js";

/** Writes `server.js`, which exports `book`, `bookPostgres`, `bookMemory` and `queryString`. */
export async function compileSample(style) {
  const project = new Project({
    "server.ts": `
      export { book } from "./generated/book.js";
      export { bookMemory, bookPostgres } from "./generated/book.db.js";
      export * as queryString from "./generated/runtime/url/query-string.js";`,
  });
  process.on("exit", () => project.remove());
  cpSync(PLAIN_SCHEMAS, project.path("schemas"), { recursive: true });
  await generate({ cwd: project.dir, style, db: ["postgres", "memory"] });
  const outfile = project.path("server.js");
  buildSync({
    entryPoints: [project.path("server.ts")],
    outfile,
    bundle: true,
    format: "esm",
    target: "es2022",
  });
  return pathToFileURL(outfile).href;
}
