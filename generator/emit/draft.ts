// A draft says what an output file holds, as plain data. Drafts are cheap to make and to
// compare, so only those that changed since the last run need be rendered.

export type Draft = ModuleDraft | RuntimeDraft | JsonDraft;

export interface ModuleDraft {
  readonly kind: "module";
  /** The schema that it comes from. */
  readonly source: string | undefined;
  readonly directive: string | undefined;
  readonly imports: readonly Link[];
  readonly reexports: readonly Link[];
  readonly statements: readonly DraftStatement[];
}

/** A file of the runtime. */
export interface RuntimeDraft {
  readonly kind: "runtime";
  readonly passages: readonly Passage[];
}

/** Whole statements or comments. */
export interface Passage {
  readonly text: string;
  /** The text is as prettier leaves it under its default options. */
  readonly formatted: boolean;
  /** No blank line above. */
  readonly attached: boolean;
}

export interface JsonDraft {
  readonly kind: "json";
  readonly value: object;
}

/** An import or a re-export. */
export interface Link {
  readonly specifier: string;
  readonly names: readonly LinkedName[];
}

export interface LinkedName {
  readonly name: string;
  readonly alias: string;
  readonly typeOnly: boolean;
}

/** A member of an object literal. */
export interface Row {
  readonly key: string;
  readonly value: unknown;
  readonly doc?: string | undefined;
}

export type DraftStatement = Constant | TypeAlias | Interface | RecordType;

interface DraftDeclaration {
  readonly name: string;
  /** A whole comment, from `docComment`. */
  readonly doc?: string | undefined;
  /** Not exported. */
  readonly private?: true;
  /** No blank line above. */
  readonly attached?: true;
}

export interface Constant extends DraftDeclaration {
  readonly kind: "const";
  readonly type?: string;
  readonly value: string;
}

export interface TypeAlias extends DraftDeclaration {
  readonly kind: "type";
  readonly type: string;
}

export interface Interface extends DraftDeclaration {
  readonly kind: "interface";
  readonly extends: readonly string[];
  /** All are readonly. */
  readonly members: readonly DraftMember[];
}

export interface DraftMember {
  readonly name: string;
  readonly type: string;
  readonly optional?: true;
  readonly doc?: string | undefined;
}

/** A type that json-schema-to-typescript writes. */
export interface RecordType extends DraftDeclaration {
  readonly kind: "record";
  /** Its properties are named `_0`, `_1`…: positions in `properties`. */
  readonly schema: object;
  readonly properties: readonly {
    readonly name: string;
    readonly doc: string | undefined;
  }[];
}
