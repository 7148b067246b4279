// The modules of the runtime that users import themselves.

import { isSql } from "../../options/choices.js";
import type { Settings } from "../../options/index.js";

/** Templates by their path, where `*` is any file, and when the output has them. */
const PUBLIC: Readonly<Record<string, (settings: Settings) => boolean>> = {
  "url/query-string": () => true,
  "url/params": () => true,
  "url/store": () => true,
  "db/drivers": ({ db }) => db.some(isSql),
  "http/errors": ({ client }) => client,
  "react/index": ({ react }) => react,
  "react/adapters/*": ({ react }) => react,
};

/** Those of `paths` that the options ask for, or that are among the `kept` files. */
export function publicPaths(
  paths: readonly string[],
  settings: Settings,
  kept: ReadonlyMap<string, string>,
): string[] {
  return paths.filter((path) => {
    const name = path.slice("runtime/".length);
    const isWanted = PUBLIC[name] ?? PUBLIC[name.replace(/[^/]+$/, "*")];
    return isWanted && (isWanted(settings) || kept.has(`${path}.ts`));
  });
}
