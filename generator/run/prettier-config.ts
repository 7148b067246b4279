// The user's prettier config, as it applies to the output.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import type { Options } from "prettier";
import { FaultError } from "../fault.js";
import { hashData, hashFile } from "../hash.js";
import type { Settings } from "../options/index.js";

const CONFIG_NAME =
  /^(\.editorconfig|\.prettierrc(\..+)?|prettier\.config\..+|package\.(json|yaml)|\.git|\.hg)$/;

/** Spares a watch from resolving every file's options again. */
let lastResolved: { key: string; styles: Map<string, Options> } | undefined;

/** The options for each of `paths`, which may differ by the config's `overrides`. */
export async function resolveStyles(
  paths: readonly string[],
  { out, cwd }: Settings,
): Promise<Map<string, Options>> {
  const plain = plainConfigHash(out, paths);
  const key = plain && hashData(plain, out, paths);
  if (key && key === lastResolved?.key) return lastResolved.styles;

  const prettier = await import("prettier");
  await prettier.clearConfigCache();
  const styles = new Map<string, Options>();
  try {
    for (const path of paths) {
      const found = await prettier.resolveConfig(join(out, path), {
        editorconfig: true,
      });
      // The file's name chooses the parser, even where a config names one for all files.
      const given = Object.entries(found ?? {}).filter(
        ([name, value]) => name !== "parser" && value !== undefined,
      );
      styles.set(path, Object.fromEntries(given));
    }
  } catch (error) {
    throw new FaultError([await configFault(error, out)], cwd);
  }
  lastResolved = key ? { key, styles } : undefined;
  return styles;
}

/** Tries each style on no text, to tell a wrong option from a failure of ours. */
export async function checkStyles(
  styles: ReadonlyMap<string, Options>,
  { out, cwd }: Settings,
): Promise<void> {
  const { format } = await import("prettier");
  const distinct = new Map(
    [...styles.values()].map((style) => [JSON.stringify(style), style]),
  );
  for (const style of distinct.values()) {
    try {
      await format("", { ...style, parser: "babel-ts" });
    } catch (error) {
      throw new FaultError([await configFault(error, out)], cwd);
    }
  }
}

async function configFault(error: unknown, out: string) {
  const prettier = await import("prettier");
  const file = await prettier
    .resolveConfigFile(join(out, "index.ts"))
    .catch(() => null);
  const reason = error instanceof Error ? error.message : String(error);
  return {
    location: file ? { file, line: 1, column: 1 } : undefined,
    cause: `Prettier cannot use its config: ${reason.split("\n", 2).join(" ").trim()}`,
    mend: "Mend the config, so that `prettier --check .` runs.",
  };
}

/** Each file that prettier might consult for `paths`, and each root at which it might stop. */
export function findConfigFiles(
  out: string,
  paths: readonly string[],
): string[] {
  const folders = new Set([out]);
  for (const folder of new Set(paths.map((path) => posix.dirname(path)))) {
    folders.add(join(out, folder));
  }
  for (const folder of folders) folders.add(dirname(folder));
  return [...folders].sort().flatMap((folder) =>
    namesIn(folder)
      .filter((name) => CONFIG_NAME.test(name))
      .map((name) => join(folder, name)),
  );
}

/** Changes whenever the style may. It loads prettier only if it must. */
export async function styleHash(
  paths: readonly string[],
  settings: Settings,
): Promise<string> {
  return (
    plainConfigHash(settings.out, paths) ??
    hashData(await resolveStyles(paths, settings))
  );
}

/** Undefined if a config runs code or names a shared one: its text then proves nothing. */
function plainConfigHash(
  out: string,
  paths: readonly string[],
): string | undefined {
  const files = findConfigFiles(out, paths);
  return files.every(isPlainData)
    ? hashData(files, files.map(hashFile))
    : undefined;
}

function isPlainData(file: string): boolean {
  if (/\.(editorconfig|git|hg)$/.test(file)) return true;
  if (/\.[cm]?[jt]s$/.test(file)) return false;
  try {
    const text = readFileSync(file, "utf8");
    if (file.endsWith("package.json")) {
      return (
        typeof (JSON.parse(text) as { prettier?: unknown }).prettier !==
        "string"
      );
    }
    // A shared config is a lone string; an object starts with a brace or with a key.
    return (
      !file.endsWith("package.yaml") && /^\s*(\{|\w+\s*(:\s|=))/.test(text)
    );
  } catch {
    return false;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
