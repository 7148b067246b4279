// Says which output file each template joins. A part is a folder at the top of templates/, and
// its templates join `runtime/<part>/core`. The exceptions below never make files import in a circle.

import { importsOf, type UsedTemplate } from "./reach.js";

/**
 * A path that is a file of the output too. A public one exports exactly what its template does.
 * A back end's file also takes in the templates that only it needs.
 */
export type EntryKind = "public" | "back end";

type Used = ReadonlyMap<string, UsedTemplate>;

/** The templates of each file, each after those whose values it needs. */
export function layOut(
  used: Used,
  entries: ReadonlyMap<string, EntryKind>,
  wanted: ReadonlySet<string>,
): Map<string, UsedTemplate[]> {
  const importers = new Map<string, string[]>();
  for (const [path, one] of used) {
    for (const imported of importsOf(one, "all"))
      importers.set(imported, [...(importers.get(imported) ?? []), path]);
  }
  const ordered = inOrder(used);
  const fileOf = sharedFiles(ordered);

  // An entry that its own part imports stays in the shared file, and is re-exported.
  const isFree = (path: string) =>
    !importers.get(path)?.some((other) => partOf(other) === partOf(path));
  for (const [entry, kind] of entries) {
    if (!used.has(entry) || !isFree(entry)) continue;
    fileOf.set(entry, entry);
    if (kind === "public") continue;
    for (const { template } of [...ordered].reverse()) {
      const { path } = template;
      const isItsOwn =
        partOf(path) === partOf(entry) &&
        !wanted.has(path) &&
        importers.get(path)?.every((other) => fileOf.get(other) === entry);
      if (isItsOwn) fileOf.set(path, entry);
    }
  }

  const files = new Map<string, UsedTemplate[]>();
  for (const one of ordered) {
    const file = fileOf.get(one.template.path)!;
    files.set(file, [...(files.get(file) ?? []), one]);
  }
  return files;
}

export function partOf(path: string): string {
  return path.split("/", 2).join("/");
}

export function isClientFile(path: string): boolean {
  return path === `${partOf(path)}/client`;
}

/** Imports first. Types decide only where values do not, since types may refer in a circle. */
function inOrder(used: Used): UsedTemplate[] {
  function sorted(paths: readonly string[], which: "values" | "all") {
    const seen = new Set<string>();
    const order: string[] = [];
    function visit(path: string): void {
      const one = used.get(path);
      if (!one || seen.has(path)) return;
      seen.add(path);
      importsOf(one, which).forEach(visit);
      order.push(path);
    }
    paths.forEach(visit);
    return order;
  }
  const withTypes = sorted([...used.keys()].sort(), "all");
  return sorted(withTypes, "values").map((path) => used.get(path)!);
}

/**
 * A Server Component cannot call what a "use client" file exports, nor import a file that uses
 * React's hooks. So React's part has three files: `core` needs no client code, `client` is
 * that code, and `universal` may run on a server though it imports `client`, as a route does.
 */
function sharedFiles(ordered: readonly UsedTemplate[]): Map<string, string> {
  const layers = new Map<string, "core" | "client" | "universal">();
  for (const one of ordered) {
    const imports = importsOf(one, "values");
    const needsClient = imports.some(
      (path) => (layers.get(path) ?? "core") !== "core",
    );
    const isClient = one.template.isClient || imports.includes("react");
    layers.set(
      one.template.path,
      isClient ? "client" : needsClient ? "universal" : "core",
    );
  }
  for (const one of [...ordered].reverse()) {
    if (layers.get(one.template.path) !== "client") continue;
    for (const path of importsOf(one, "values"))
      if (layers.get(path) === "universal") layers.set(path, "client");
  }
  return new Map(
    [...layers].map(([path, layer]) => [path, `${partOf(path)}/${layer}`]),
  );
}
