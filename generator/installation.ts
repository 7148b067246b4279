// This copy of ordery-gen: its version, its templates, and a hash of all that shapes output.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { hash, hashFile } from "./hash.js";

const code = dirname(fileURLToPath(import.meta.url));
// The code runs from generator/ in a checkout, and from dist/generator/ once built.
const root = join(
  code,
  existsSync(join(code, "../package.json")) ? ".." : "../..",
);

export const manifest = JSON.parse(
  readFileSync(join(root, "package.json"), "utf8"),
) as { version: string; dependencies: Record<string, string> };

let templateTexts: Map<string, string> | undefined;
let fingerprint: string | undefined;

/** The runtime's sources, by their path in templates/. */
export function templates(): ReadonlyMap<string, string> {
  return (templateTexts ??= readTree(join(root, "templates")));
}

export function installationHash(): string {
  return (fingerprint ??= hash(
    [
      ...[...readTree(code), ...templates()].flat(),
      ...Object.keys(manifest.dependencies).map(dependencyHash),
    ].join("\0"),
  ));
}

function readTree(
  folder: string,
  prefix = "",
  texts = new Map<string, string>(),
) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const file = join(folder, entry.name);
    if (entry.isDirectory()) {
      readTree(file, `${prefix}${entry.name}/`, texts);
    } else if (!/\.(d\.ts|v8)$/.test(entry.name)) {
      // Git on Windows may have checked it out with CRLF.
      const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
      texts.set(prefix + entry.name, text);
    }
  }
  return texts;
}

/** Not every package exports its package.json, so look where Node would. */
function dependencyHash(name: string): string | null {
  const require = createRequire(import.meta.url);
  for (const folder of require.resolve.paths(name) ?? []) {
    const found = hashFile(join(folder, name, "package.json"));
    if (found) return found;
  }
  // With no node_modules (Yarn's Plug'n'Play), the path holds the version.
  return require.resolve(name);
}
