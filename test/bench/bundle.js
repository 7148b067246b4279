import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { ROOT } from "../support/project.js";

export const ENTRIES = {
  book: 'export { book } from "./generated/index.js";',
  "book with its hook":
    'export { book } from "./generated/index.js"; export { useBookQuery } from "./generated/book.react.js";',
  "the client": 'export { bookClient } from "./generated/book.client.js";',
  "book with its table hook":
    'export { bookColumn, useBookTable } from "./generated/book.react.js";',
  "an enum alone": 'export { BookSortField } from "./generated/index.js";',
};

/** What a browser would download for the module, React apart. */
export function bundle(contents) {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: ROOT },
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
