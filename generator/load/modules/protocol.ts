// What passes between the generator and the process that runs the user's modules.

/** The descriptors of the child. Its standard output is the user's code's to write on. */
export const RESULT_FD = 3;
/** The URL of each file that was imported, a line each. */
export const IMPORTS_FD = 4;

export interface ModuleResult {
  readonly file: string;
  /** By their key in the module's `$defs`. */
  readonly schemas: readonly ExportedSchema[];
  readonly failures: readonly ModuleFailure[];
}

export interface ExportedSchema {
  readonly key: string;
  readonly exportName: string;
  readonly schema: unknown;
}

export interface ModuleFailure {
  /** Absent if it is about the whole module. */
  readonly exportName?: string;
  readonly cause: string;
  readonly mend: string;
}
