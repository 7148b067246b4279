// The options that suit a project, from its packages and its compiler's options.

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { DATABASES, isSql, ORMS } from "../options/choices.js";
import type {
  Database,
  ImportExtension,
  Options,
  Orm,
} from "../options/index.js";
import { followsPackageType, refusesImports } from "./advice.js";
import { textOf, type Toolchain } from "./toolchain.js";

const DRIVERS: Readonly<Record<Database, readonly string[]>> = {
  postgres: [
    ...["pg", "postgres", "pg-promise", "slonik", "@electric-sql/pglite"],
    ...["@neondatabase/serverless", "@vercel/postgres", "@prisma/adapter-pg"],
  ],
  mysql: [
    "mysql2",
    "mysql",
    "mariadb",
    "@planetscale/database",
    "@prisma/adapter-mariadb",
  ],
  sqlite: ["better-sqlite3", "sqlite3", "sql.js", "libsql", "@libsql/client"],
  mongodb: ["mongodb", "mongoose"],
  n1ql: ["couchbase"],
  memory: [],
};

const ORM_PACKAGES: Readonly<Record<Orm, string>> = {
  kysely: "kysely",
  drizzle: "drizzle-orm",
  knex: "knex",
  typeorm: "typeorm",
};

const API_DESCRIPTIONS = ["", "api/", "docs/"].flatMap((folder) =>
  ["openapi", "swagger"].flatMap((name) =>
    ["json", "yaml", "yml"].map((ending) => `${folder}${name}.${ending}`),
  ),
);

export function chooseOptions(
  cwd: string,
  toolchain: Toolchain,
): Options & { out: string } {
  const { packages, compiler } = toolchain;
  const has = (path: string) => existsSync(join(cwd, path));
  const db = databasesOf(cwd, packages);
  const hasSql = db.length === 0 || db.some(isSql);
  const orm = ORMS.filter((name) => hasSql && packages.has(ORM_PACKAGES[name]));
  const api = has("schemas") ? undefined : API_DESCRIPTIONS.find(has);
  const root = posix.normalize(compiler?.rootDir ?? ".").replace(/\/$/, "");
  const sources = root.startsWith(".") ? (has("src") ? "src" : ".") : root;
  const importExtension = extensionFor(toolchain);
  return {
    inputs: [api ?? "schemas"],
    out: posix.join(sources, "generated"),
    ...(db.length > 0 && { db }),
    ...(orm.length > 0 && { orm }),
    ...((packages.has("react") || packages.has("next")) && { react: true }),
    ...(importExtension !== "js" && { importExtension }),
  };
}

/**
 * A package.json of its own makes the output ES modules, in a project whose compiler accepts no
 * others. That holds only where they run in place, and not under a tool that needs CommonJS.
 */
export function needsOwnPackage(toolchain: Toolchain): boolean {
  return (
    refusesImports(toolchain) &&
    followsPackageType(toolchain) &&
    !toolchain.compiler?.outDir &&
    !toolchain.blindToJs
  );
}

function databasesOf(cwd: string, packages: ReadonlySet<string>): Database[] {
  const prisma = textOf(join(cwd, "prisma/schema.prisma"));
  const provider = /^\s*datasource[^}]*\bprovider\s*=\s*"(\w+)"/m.exec(
    prisma,
  )?.[1];
  return DATABASES.filter(
    (name) =>
      provider?.startsWith(name) ||
      DRIVERS[name].some((one) => packages.has(one)),
  );
}

function extensionFor(toolchain: Toolchain): ImportExtension {
  const { compiler, moduleKind, blindToJs } = toolchain;
  if (compiler?.rewriteRelativeImportExtensions) return "ts";
  if (moduleKind === "esm")
    return compiler?.allowImportingTsExtensions ? "ts" : "js";
  if (blindToJs) return "none";
  // ts-node finds no .js either. A project that refuses imports will likely turn to ES modules.
  return moduleKind === "commonjs" && !refusesImports(toolchain)
    ? "none"
    : "js";
}
