import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { generate } from "../../generator/index.ts";
import { PLAIN_SCHEMAS, Project, ROOT } from "../support/project.js";

/** A project whose Book has no relations. The caller removes it. */
export async function plainProject() {
  const made = new Project();
  const options = { db: ["none"], react: true, client: true };
  await generate({ cwd: made.dir, inputs: [PLAIN_SCHEMAS], ...options });
  return made;
}

export const ENTRIES = {
  book: 'export { book } from "./generated/index.js";',
  "book with its hook":
    'export { book } from "./generated/index.js"; export { useBookQuery } from "./generated/book.react.js";',
  "the client": 'export { bookClient } from "./generated/book.client.js";',
  "book with its table hook":
    'export { bookColumn, useBookTable } from "./generated/book.react.js";',
  "an enum alone": 'export { BookSortField } from "./generated/index.js";',
};

/** What a browser would download for the module, React apart. By default it is of the samples, which have relations. */
export function bundle(contents, resolveDir = ROOT) {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    external: ["react", "react-dom"],
    define: { "process.env.NODE_ENV": '"production"' },
    write: false,
  }).outputFiles;
  return { text, bytes: gzipSync(text, { level: 9 }).length };
}
