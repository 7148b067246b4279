import { statSync, type Stats } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { CONFIG_NAME, type Settings } from "../options/index.js";
import { isInside } from "./paths.js";

const EXTENSION = /\.(jsonc?|ya?ml)$/i;

/** The files that may hold schemas: absolute and sorted. Nothing is read. */
export function findInputs(settings: Settings): string[] {
  const files = settings.inputs.flatMap((input) => filesOf(input, settings));
  return [...new Set(files)].sort();
}

/** The candidates that one folder, file or glob gives. */
export function filesOf(input: string, settings: Settings): string[] {
  const { out, configFile } = settings;
  // The part that exists is taken literally, so a folder may be named `(shop)` or `[id]`.
  let base = input;
  while (!stat(base) && base !== dirname(base)) base = dirname(base);
  const pattern = relative(base, input).replaceAll("\\", "/");

  const found = stat(base)?.isDirectory()
    ? globSync(pattern || "**", {
        cwd: base,
        ignore: ["**/node_modules/**"],
      }).map((file) => resolve(base, file))
    : [base].filter(() => !pattern);
  // Schemas may lie within the output folder, and then only what we write there is left out.
  const isOutput = (file: string) =>
    isInside(out, base)
      ? file === join(out, "openapi.json")
      : isInside(out, file);
  return found.filter(
    (file) =>
      EXTENSION.test(file) &&
      file !== configFile &&
      basename(file) !== CONFIG_NAME &&
      !isOutput(file),
  );
}

export function stat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
