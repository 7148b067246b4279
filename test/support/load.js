import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

/** Runs a module of a project, and gives its exports. */
export function load(made, source) {
  made.write({ "entry.ts": source });
  const outfile = made.path("node_modules/entry.mjs");
  buildSync({
    entryPoints: [made.path("entry.ts")],
    bundle: true,
    packages: "external",
    format: "esm",
    outfile,
  });
  return import(pathToFileURL(outfile).href);
}
