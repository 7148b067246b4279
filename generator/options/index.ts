import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { displayPath, UsageError } from "../fault.js";
import { readConfig, type Config } from "./config.js";
import type { Node } from "../load/node.js";
import {
  DATABASES,
  ORMS,
  type IMPORT_EXTENSIONS,
  type STYLES,
} from "./choices.js";
import { CONFIG_RULES, findProblems } from "./rules.js";
import { isInside } from "../load/paths.js";

export const CONFIG_NAME = "ordery.config.json";

const DATABASE_URL = /^(postgres(ql)?|mysql|mariadb):\/\//i;

export type Database = (typeof DATABASES)[number];
export type StyleName = (typeof STYLES)[number];
export type Orm = (typeof ORMS)[number];
export type ImportExtension = (typeof IMPORT_EXTENSIONS)[number];

/** Each option that is given wins over the config file's. */
export interface Options {
  /** Folders, files or globs. Default: `./schemas`, unless there are `modules`. */
  readonly inputs?: readonly string[] | undefined;
  /** `.ts` or `.js` files that export schemas of zod, valibot, ArkType or TypeBox. They are run. */
  readonly modules?: readonly string[] | undefined;
  /** Default: `./generated`. */
  readonly out?: string | undefined;
  /** The back ends to write. Default: all six. */
  readonly db?: readonly (Database | "none")[] | undefined;
  /** The URL style. Default: `ordery`. */
  readonly style?: StyleName | undefined;
  /** The ORM adapters to write. */
  readonly orm?: readonly Orm[] | undefined;
  /** Also write hooks. */
  readonly react?: boolean | undefined;
  /** Also write typed clients. */
  readonly client?: boolean | undefined;
  /** Also write `openapi.json`. */
  readonly openapi?: boolean | undefined;
  /** Only these resources, or named definitions. */
  readonly resource?: readonly string[] | undefined;
  /** How generated imports end. Default: `js`. */
  readonly importExtension?: ImportExtension | undefined;
  /** The command prints nothing but faults. */
  readonly quiet?: boolean | undefined;
  /** Default: `ordery.config.json`, if there is one. */
  readonly config?: string | undefined;
  /** Where relative paths start. Default: the process's working directory. */
  readonly cwd?: string | undefined;
}

/** The options of a run, checked and filled in. Paths are absolute. */
export interface Settings {
  readonly cwd: string;
  readonly inputs: readonly string[];
  readonly modules: readonly string[];
  readonly out: string;
  /** In a fixed order, without repeats, as is `orm`. Empty for `none`. */
  readonly db: readonly Database[];
  readonly style: StyleName;
  readonly orm: readonly Orm[];
  readonly react: boolean;
  readonly client: boolean;
  readonly openapi: boolean;
  /** Empty: every resource. */
  readonly resource: readonly string[];
  readonly importExtension: ImportExtension;
  readonly quiet: boolean;
  readonly configFile: string | undefined;
  /** Gives the config's `resources`. A function, so that settings can be compared as JSON. */
  readonly resources: () => Node | undefined;
  /** The inputs are only part of the project's, so the config may speak of other schemas. */
  readonly partial: boolean;
  /** The inputs of a run that names none. */
  readonly projectInputs: readonly string[];
}

export function resolveOptions(options: Options = {}): Settings {
  checkOptions(options);
  const cwd = resolve(options.cwd ?? ".");
  const configFile = findConfig(options.config, cwd);
  const config: Config | undefined = configFile
    ? readConfig(configFile, cwd)
    : undefined;
  const saved: Options = config?.options ?? {};
  const home = configFile ? dirname(configFile) : cwd;

  const given = listOf(options.inputs).map((input) => resolve(cwd, input));
  const usual = listOf(saved.inputs).map((input) => resolve(home, input));
  const modules = options.modules
    ? listOf(options.modules).map((file) => resolve(cwd, file))
    : listOf(saved.modules).map((file) => resolve(home, file));
  if (usual.length + modules.length === 0) usual.push(resolve(cwd, "schemas"));
  const db = listOf(options.db ?? saved.db ?? DATABASES);
  const orm = listOf(options.orm ?? saved.orm);
  return {
    cwd,
    inputs: given.length > 0 ? given : usual,
    modules: [...new Set(modules)],
    out:
      options.out === undefined && saved.out !== undefined
        ? resolve(home, saved.out)
        : resolve(cwd, options.out ?? "generated"),
    db: DATABASES.filter((name) => db.includes(name)),
    style: options.style ?? saved.style ?? "ordery",
    orm: ORMS.filter((name) => orm.includes(name)),
    react: options.react ?? saved.react ?? false,
    client: options.client ?? saved.client ?? false,
    openapi: options.openapi ?? saved.openapi ?? false,
    resource: listOf(options.resource ?? saved.resource),
    importExtension: options.importExtension ?? saved.importExtension ?? "js",
    quiet: options.quiet ?? saved.quiet ?? false,
    configFile,
    resources: () => config?.resources,
    partial: isPartOf(given, usual),
    projectInputs: usual,
  };
}

function checkOptions(options: Options): void {
  if (typeof options !== "object" || !options || Array.isArray(options)) {
    throw new UsageError(`Options are an object: { inputs: ["./schemas"] }.`);
  }
  const shared = Object.entries(CONFIG_RULES).filter(
    ([key]) => key !== "$schema" && key !== "resources",
  );
  const problems = findProblems(options, {
    ...Object.fromEntries(shared),
    config: { type: "string" },
    cwd: { type: "string" },
  });
  if (problems.length > 0) {
    const lines = problems.map(({ cause, mend }) => `${cause} ${mend}`);
    throw new UsageError(lines.join("\n"));
  }
  // Said without the address, which a fault about a missing file would print with its password.
  if (listOf(options.inputs).some((one) => DATABASE_URL.test(one))) {
    throw new UsageError(
      "A database is no input. To write schemas from it, run ordery-gen pull with its address.",
    );
  }
}

function findConfig(named: string | undefined, cwd: string) {
  const file = resolve(cwd, named ?? CONFIG_NAME);
  if (existsSync(file)) return file;
  if (named === undefined) return undefined;
  throw new UsageError(
    `The config file ${displayPath(file, cwd)} does not exist. Correct the path, or leave it out to read ${CONFIG_NAME}.`,
  );
}

function listOf<T extends string>(value: T | readonly T[] | undefined): T[] {
  return typeof value === "string" ? [value] : [...(value ?? [])];
}

function isPartOf(given: string[], usual: string[]): boolean {
  return (
    given.length > 0 &&
    given.every((input) => usual.some((folder) => isInside(folder, input))) &&
    !usual.every((input) => given.includes(input))
  );
}
