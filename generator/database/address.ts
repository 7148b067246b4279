// Which database a command was given. No message here repeats text that may hold a password.

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { displayPath, FaultError, UsageError } from "../fault.js";
import type { SqlEngine } from "../../templates/db/sql/engines.js";

export interface Address {
  readonly engine: SqlEngine;
  /** What the driver takes: a URL, or a SQLite file's absolute path. */
  readonly target: string;
  /** What messages call it: `localhost:5432/shop`. */
  readonly shown: string;
  /** The password in each spelling, to be taken out of a driver's messages. */
  readonly secrets: readonly string[];
  /** The schemas that the URL itself chooses, as Prisma's `?schema=` does. */
  readonly schemas: readonly string[];
}

const SCHEMES = new Map<string, SqlEngine>([
  ["postgres", "postgres"],
  ["postgresql", "postgres"],
  ["mysql", "mysql"],
  ["mysql2", "mysql"],
  ["mariadb", "mysql"],
]);
const FORMS =
  "Give postgres://user:password@host/database, mysql://user:password@host/database or the path of a SQLite file.";

export function databaseFault(cause: string, mend: string): FaultError {
  return new FaultError([{ location: undefined, cause, mend }]);
}

export function parseAddress(given: string | undefined, cwd: string): Address {
  const text = (given ?? process.env["DATABASE_URL"] ?? "").trim();
  if (!text) {
    throw new UsageError(
      `No database is named, in an argument or in DATABASE_URL. ${FORMS}`,
    );
  }
  if (/^(file|sqlite3?):/i.test(text)) return fileAddress(pathOf(text), cwd);
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(text)?.[1]?.toLowerCase();
  if (scheme === undefined) {
    if (!/:.*@|(password|pwd)\s*=|:\/\//i.test(text.replace(/^\w:[\\/]/, "")))
      return fileAddress(text, cwd);
    throw databaseFault("The database is no URL and no file's path.", FORMS);
  }
  const engine = SCHEMES.get(scheme);
  if (engine) return serverAddress(engine, text);
  throw databaseFault(`A database at ${scheme}:// cannot be read.`, FORMS);
}

function pathOf(url: string): string {
  const bare = url.replace(/\?.*/s, "");
  return /^file:\/\/\//i.test(bare)
    ? fileURLToPath(bare)
    : bare.replace(/^\w+:(\/\/)?/, "");
}

function fileAddress(path: string, cwd: string): Address {
  const target = resolve(cwd, path);
  const near = displayPath(target, cwd);
  const shown = near.startsWith("..") ? target : near;
  return { engine: "sqlite", target, shown, secrets: [], schemas: [] };
}

function serverAddress(engine: SqlEngine, text: string): Address {
  // A URL for a Unix socket may have a user and no host, which `URL` refuses.
  const url = URL.parse(text) ?? URL.parse(text.replace("@/", "@localhost/"));
  // An unescaped / ? or # ends the host early, and the password would be taken for a port or path.
  const isCut =
    url &&
    ((url.pathname + url.hash).includes("@") ||
      (!url.pathname && url.search.includes("@")));
  if (!url || isCut) {
    throw databaseFault(
      "The database's URL is malformed.",
      "Check its host and port, and percent-encode any of @ / ? # % in its password: # is %23.",
    );
  }
  const passwords = [url.password, url.searchParams.get("password") ?? ""];
  return {
    engine,
    target: text,
    shown:
      (url.searchParams.get("host") ?? (url.host || "localhost")) +
      url.pathname.replace(/^\/$/, ""),
    secrets: [...passwords, decoded(url.password)].filter(Boolean),
    schemas: engine === "postgres" ? url.searchParams.getAll("schema") : [],
  };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
