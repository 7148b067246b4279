import type { ImportExtension } from "../options/index.js";
import type { DraftStatement, LinkedName, ModuleDraft, Row } from "./draft.js";
import { Identifiers } from "./identifiers.js";
import { Links } from "./links.js";
import { entriesOf, literal, objectKey } from "./literal.js";
import { isRuntimePath, type Reference } from "./runtime/template.js";

/**
 * Builds the draft of one module at the top of the output folder, and keeps its names
 * apart. Other modules are named by their path from there, with no extension: `book`.
 * The runtime's are named by their template, `runtime/url/resource`, whichever file it joins.
 */
export class Module {
  readonly path: string;
  /** The names that index.ts passes on. */
  readonly publicNames: readonly string[];
  directive: string | undefined;
  /** The schema that it comes from, for the header. */
  source: string | undefined;

  readonly #scope = new Identifiers();
  readonly #imports = new Map<string, Map<string, LinkedName>>();
  readonly #reexports = new Map<string, Map<string, LinkedName>>();
  readonly #statements: DraftStatement[] = [];

  /** `publicNames` keep their spelling: every other name of the module gives way to them. */
  constructor(path: string, publicNames: readonly string[] = []) {
    this.path = path;
    this.publicNames = publicNames;
    for (const name of publicNames) this.#scope.claim(name);
  }

  /** A free name for a declaration, as close to `wanted` as can be. */
  local(wanted: string): string {
    return this.#scope.claim(wanted);
  }

  /** Imports a value, and gives its name in this module. */
  import(from: string, name: string): string {
    return this.#import(from, name, false);
  }

  importType(from: string, name: string): string {
    return this.#import(from, name, true);
  }

  reexport(from: string, name: LinkedName): void {
    namesFrom(this.#reexports, from).set(name.name, name);
  }

  add(...statements: DraftStatement[]): void {
    this.#statements.push(...statements);
  }

  /** An object literal of plain data, a row to a line, after `leading`, which are members in code. */
  table(rows: readonly Row[], ...leading: string[]): string {
    const members = [
      ...leading,
      ...rows.map(
        ({ key, value, doc }) =>
          `${doc ? `${doc}\n` : ""}${objectKey(key)}: ${literal(value)}`,
      ),
    ];
    return members.length === 0 ? "{}" : `{\n${members.join(",\n")},\n}`;
  }

  isEmpty(): boolean {
    return this.#statements.length === 0;
  }

  /** The names that exist at run time. */
  values(): Set<string> {
    const constants = this.#statements.filter(({ kind }) => kind === "const");
    return new Set(constants.map(({ name }) => name));
  }

  /** What it imports or re-exports of the runtime. */
  runtimeImports(): Reference[] {
    return [...listed(this.#imports), ...listed(this.#reexports)].filter(
      ({ from }) => isRuntimePath(from),
    );
  }

  /** `locate` says where a template's export is in the joined runtime. */
  draft(
    extension: ImportExtension,
    locate: (wanted: Reference) => Reference,
  ): ModuleDraft {
    const toLinks = (names: ImportedNames) => {
      const links = new Links(this.path);
      for (const one of listed(names))
        links.add(isRuntimePath(one.from) ? locate(one) : one, one.alias);
      return links.list(extension);
    };
    return {
      kind: "module",
      source: this.source,
      directive: this.directive,
      imports: toLinks(this.#imports),
      reexports: toLinks(this.#reexports),
      statements: this.#statements,
    };
  }

  #import(from: string, name: string, typeOnly: boolean): string {
    const names = namesFrom(this.#imports, from);
    const earlier = names.get(name);
    const alias = earlier?.alias ?? this.#scope.claim(name);
    if (!earlier || earlier.typeOnly)
      names.set(name, { name, alias, typeOnly });
    return alias;
  }
}

/** An object's members as the rows of a table. */
export function rowsOf(value: object): Row[] {
  return entriesOf(value).map(([key, member]) => ({ key, value: member }));
}

type ImportedNames = Map<string, Map<string, LinkedName>>;

function namesFrom(
  links: ImportedNames,
  from: string,
): Map<string, LinkedName> {
  const names = links.get(from) ?? new Map<string, LinkedName>();
  links.set(from, names);
  return names;
}

function listed(links: ImportedNames): (Reference & LinkedName)[] {
  return [...links].flatMap(([from, names]) =>
    [...names.values()].map((name) => ({ from, ...name })),
  );
}
