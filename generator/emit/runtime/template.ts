// What the joiner knows of a file in templates/. Its path is `runtime/url/text`, with no extension.

export interface Template {
  readonly path: string;
  /** The comment at the top of the file. */
  readonly heading: string;
  /** It starts with "use client". */
  readonly isClient: boolean;
  /** By their name in this file. */
  readonly imports: ReadonlyMap<string, Reference>;
  /** By the name that other files import. */
  readonly exports: ReadonlyMap<string, Reference>;
  /** All but the imports and re-exports. */
  readonly statements: readonly Statement[];
}

/** A name in a template or in a package. */
export interface Reference {
  readonly from: string;
  readonly name: string;
  readonly typeOnly: boolean;
}

export interface Statement {
  /** With the comments above it. */
  readonly text: string;
  /** No blank line stands above it. */
  readonly attached: boolean;
  readonly declares: readonly string[];
  /** Each place where it spells a top-level name or an import, in order. */
  readonly mentions: readonly Mention[];
  /** Its parameters and local variables, which would hide a top-level name. */
  readonly locals: ReadonlySet<string>;
  /** The globals that it uses, which a top-level name would hide. */
  readonly globals: ReadonlySet<string>;
}

export interface Mention {
  readonly name: string;
  /** Its position in the statement's text. */
  readonly start: number;
  /** It is a key too, as in `{ name }`. */
  readonly isShorthand: boolean;
}

/** Gives the template at a path, and throws if there is none. */
export type Templates = (path: string) => Template;

export function isRuntimePath(path: string): boolean {
  return path.startsWith("runtime/");
}

/** `sources` are by their file's path in templates/. */
export function templatePaths(sources: ReadonlyMap<string, string>): string[] {
  return [...sources.keys()]
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `runtime/${file.slice(0, -".ts".length)}`);
}
