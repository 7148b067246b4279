// The process that runs the user's modules, and reports their schemas as JSON Schema.

import { writeFileSync } from "node:fs";
import { register } from "node:module";
import { pathToFileURL } from "node:url";
import { createJiti, type Jiti } from "jiti";
import { stem } from "../../paths.js";
import {
  IMPORTS_FD,
  RESULT_FD,
  type ModuleFailure,
  type ModuleResult,
} from "../protocol.js";
import { isSchema, toJsonSchema, Unconvertible } from "./libraries.js";
import { Linker, type Converted } from "./link.js";

/** jiti leaves plain ES modules to Node, whose imports only a hook can see. */
const IMPORT_HOOK = `
  import { writeFileSync } from "node:fs";
  export function load(url, context, next) {
    if (url.startsWith("file:")) writeFileSync(${IMPORTS_FD}, url + "\\n");
    return next(url, context);
  }`;

interface Loaded {
  readonly file: string;
  readonly jiti: Jiti;
  readonly exports: [name: string, value: object][];
  readonly failures: ModuleFailure[];
}

export async function report(files: readonly string[]): Promise<never> {
  // A connection that a module opens, and that fails, has no bearing on its schemas.
  process.on("unhandledRejection", () => {});
  // The libraries copy a schema through JSON, with its bounds and defaults.
  Object.defineProperty(BigInt.prototype, "toJSON", {
    value(this: bigint) {
      return String(this);
    },
    writable: true,
  });
  const { cache } = createJiti(import.meta.url, { fsCache: false });
  const ours = new Set(Object.keys(cache));
  register(`data:text/javascript,${encodeURIComponent(IMPORT_HOOK)}`);

  const modules: Loaded[] = [];
  for (const file of files) modules.push(await load(file));
  const results = await convert(modules);
  for (const file of Object.keys(cache).filter((one) => !ours.has(one)))
    writeFileSync(IMPORTS_FD, `${pathToFileURL(file).href}\n`);
  writeFileSync(
    RESULT_FD,
    results.map((one) => JSON.stringify(one)).join("\n"),
  );
  process.exit(0);
}

async function load(file: string): Promise<Loaded> {
  const jiti = createJiti(file, {
    fsCache: false,
    jsx: true,
    tsconfigPaths: true,
  });
  const failed = (cause: string, mend: string) => ({
    file,
    jiti,
    exports: [],
    failures: [{ cause, mend }],
  });
  try {
    const { default: main, ...named } =
      await jiti.import<Record<string, unknown>>(file);
    // A CommonJS module's exports may all lie in its default.
    const all = isSchema(main)
      ? { ...named, default: main }
      : { ...(main as object), ...named };
    const exports = Object.entries(all).filter(
      (entry): entry is [string, object] => isSchema(entry[1]),
    );
    if (exports.length > 0) return { file, jiti, exports, failures: [] };
    return failed(
      "The module exports no schema.",
      "Export a schema of zod 4, valibot, ArkType or TypeBox: export const BookSchema = z.object({ … }).",
    );
  } catch (error) {
    return failed(
      `The module cannot be loaded: ${messageOf(error)}`,
      "Mend it, or keep the schemas in a module that needs nothing but their library.",
    );
  }
}

async function convert(modules: readonly Loaded[]): Promise<ModuleResult[]> {
  // A value that is exported twice is one schema, under its first name.
  const values = new Set(
    modules.flatMap(({ exports }) => exports.map(([, value]) => value)),
  );
  const waiting = new Set(values);
  const converted: Converted[] = [];
  for (const { file, jiti, exports, failures } of modules) {
    for (const [exportName, value] of exports) {
      if (!waiting.delete(value)) continue;
      try {
        const schema = await toJsonSchema(value, { jiti, exported: values });
        const isTaken = (key: string) =>
          converted.some((one) => one.file === file && one.key === key);
        let key = keyOf(exportName, file);
        while (isTaken(key)) key += "Schema";
        converted.push({ file, key, exportName, schema });
      } catch (error) {
        failures.push(toFailure(exportName, error));
      }
    }
  }
  const linker = new Linker(converted);
  return modules.map(({ file, failures }) => {
    const schemas = converted
      .filter((one) => one.file === file)
      .flatMap((one) => {
        try {
          return {
            key: one.key,
            exportName: one.exportName,
            schema: linker.link(one),
          };
        } catch (error) {
          failures.push(toFailure(one.exportName, error));
          return [];
        }
      });
    return { file, schemas, failures };
  });
}

/** `Book` for `BookSchema`. Where that leaves no name, the file gives it. */
function keyOf(exportName: string, file: string): string {
  const name = exportName.replace(/(Schema|(^|_)schema|(^|_)SCHEMA)$/, "");
  return name === "" || name === "default" ? stem(file) : name;
}

function toFailure(exportName: string, error: unknown): ModuleFailure {
  return {
    exportName,
    cause: `${exportName} cannot be read: ${messageOf(error)}`,
    mend:
      error instanceof Unconvertible
        ? error.mend
        : "Change that part, or do not export this schema.",
  };
}

function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message
    .split(/\nRequire stack:/)[0]!
    .replace(/\s+/g, " ")
    .trim();
}
