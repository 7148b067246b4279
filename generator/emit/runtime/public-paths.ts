// The modules of the runtime that users import themselves.

import { templates } from "../../installation.js";
import type { Settings } from "../../options/index.js";
import { SQL_DATABASES } from "../db.js";

/** Templates by their path, where `*` is any file, and when the output has them. */
const PUBLIC: Readonly<Record<string, (settings: Settings) => boolean>> = {
  "url/query-string": () => true,
  "url/params": () => true,
  "url/store": () => true,
  "db/drivers": ({ db }) => db.some((name) => SQL_DATABASES.includes(name)),
  "react/index": ({ react }) => react,
  "react/adapters/*": ({ react }) => react,
};

export function publicPaths(settings: Settings): string[] {
  return [...templates().keys()]
    .map((file) => file.replace(/\.ts$/, ""))
    .filter((path) =>
      (PUBLIC[path] ?? PUBLIC[path.replace(/[^/]+$/, "*")])?.(settings),
    )
    .map((path) => `runtime/${path}`)
    .sort();
}
