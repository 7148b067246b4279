// The imports or the re-exports of one output file.

import { posix } from "node:path";
import type { ImportExtension } from "../options/index.js";
import type { Link, LinkedName } from "./draft.js";
import { quote } from "./literal.js";
import { isRuntimePath, type Reference } from "./runtime/template.js";

/** Files are named by their path in the output folder, with no extension. */
export class Links {
  readonly #file: string;
  readonly #byOrigin = new Map<string, Map<string, LinkedName>>();

  constructor(file: string) {
    this.#file = file;
  }

  add({ from, name, typeOnly }: Reference, alias: string): void {
    const names = this.#byOrigin.get(from) ?? new Map<string, LinkedName>();
    this.#byOrigin.set(from, names);
    if (names.get(alias)?.typeOnly !== false)
      names.set(alias, { name, alias, typeOnly });
  }

  /** Packages first, then the runtime; and values before types. */
  list(extension: ImportExtension): Link[] {
    const rank = (from: string) =>
      (this.#isPackage(from) ? "0" : isRuntimePath(from) ? "1" : "2") + from;
    const nameRank = ({ typeOnly, name }: LinkedName) =>
      (typeOnly ? "1" : "0") + name.toLowerCase();
    return sortBy([...this.#byOrigin], ([from]) => rank(from)).map(
      ([from, names]) => ({
        specifier: this.#specifier(from, extension),
        names: sortBy([...names.values()], nameRank),
      }),
    );
  }

  /** Only the runtime imports packages, and it imports no generated module. */
  #isPackage(from: string): boolean {
    return isRuntimePath(this.#file) && !isRuntimePath(from);
  }

  #specifier(from: string, extension: ImportExtension): string {
    if (this.#isPackage(from)) return from;
    const path = posix.relative(posix.dirname(`/${this.#file}`), `/${from}`);
    const ending = extension === "none" ? "" : `.${extension}`;
    return (path.startsWith("../") ? path : `./${path}`) + ending;
  }
}

/** One statement for each link, unformatted. */
export function linkCode(
  keyword: "import" | "export",
  links: readonly Link[],
): string {
  const statements = links.map(({ specifier, names }) => {
    const allTypes = names.every(({ typeOnly }) => typeOnly);
    const list = names.map(
      ({ name, alias, typeOnly }) =>
        (typeOnly && !allTypes ? "type " : "") +
        (alias === name ? name : `${name} as ${alias}`),
    );
    return `${keyword}${allTypes ? " type" : ""} { ${list.join(", ")} } from ${quote(specifier)};`;
  });
  return statements.join("\n");
}

/** By code unit, which unlike a locale's order is the same on every machine. */
function sortBy<Item>(items: Item[], key: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, key: key(item) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ item }) => item);
}
