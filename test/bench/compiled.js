// Generated code, compiled as a user's build would compile it.

import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { generate } from "../../generator/index.ts";
import { PLAIN_SCHEMAS, Project } from "../support/project.js";

/** Generates in a project of these files, and gives the URL of its compiled `server.ts`. */
export async function compile(files, options) {
  const project = new Project(files);
  process.on("exit", () => project.remove());
  await generate({ cwd: project.dir, ...options });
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

/** A module that exports a plain `book`, `bookPostgres`, `bookMemory` and `queryString`. */
export function compileSample(style) {
  const server = `
    export { book } from "./generated/book.js";
    export { bookMemory, bookPostgres } from "./generated/book.db.js";
    export * as queryString from "./generated/runtime/url/query-string.js";`;
  return compile(
    { "server.ts": server },
    { inputs: [PLAIN_SCHEMAS], style, db: ["postgres", "memory"] },
  );
}
