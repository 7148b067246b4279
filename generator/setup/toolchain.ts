// What the user's project says of the tools that will compile and run the output.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { getTsconfig, type TsConfigJson } from "get-tsconfig";
import { parse } from "jsonc-parser";

export interface Toolchain {
  /** The packages that the project depends on, in any way. */
  readonly packages: ReadonlySet<string>;
  /** Undefined without a tsconfig.json that can be read. */
  readonly compiler: TsConfigJson.CompilerOptions | undefined;
  /** What TypeScript makes of a file in the folder. `bundled` leaves that to another tool. */
  readonly moduleKind: "esm" | "commonjs" | "bundled" | undefined;
  /** The tool, if any, that does not take `./book.js` to mean `./book.ts`. */
  readonly blindToJs: "jest" | "Next.js" | undefined;
}

interface Manifest {
  readonly type?: string;
  readonly jest?: unknown;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly peerDependencies?: object;
}

/** `folder` need not exist yet. */
export function readToolchain(folder: string): Toolchain {
  const manifests = foldersUpFrom(folder)
    .filter((one) => existsSync(join(one, "package.json")))
    .map((home) => ({
      home,
      ...(parse(textOf(join(home, "package.json"))) as Manifest),
    }));
  // A package.json that holds only "type" marks a folder's module kind, and is no project's.
  const project = manifests.find(
    (one) => packagesOf(one).length > 0 || "name" in one,
  );
  const packages = new Set(project && packagesOf(project));
  const compiler = compilerOptions(folder);

  const configOf = (tool: string) =>
    ["js", "mjs", "cjs", "ts", "mts", "json"]
      .map((ending) =>
        textOf(join(project?.home ?? folder, `${tool}.config.${ending}`)),
      )
      .join("");
  let blindToJs: Toolchain["blindToJs"];
  if (packages.has("next") && !configOf("next").includes("extensionAlias")) {
    blindToJs = "Next.js";
  } else if (packages.has("jest") || packages.has("ts-jest")) {
    const config = configOf("jest") + JSON.stringify(project?.jest ?? "");
    if (!/\\\.js\$|\bresolver\b/.test(config)) blindToJs = "jest";
  }
  const moduleKind = compiler && kindOf(compiler, manifests[0]?.type);
  return { packages, compiler, moduleKind, blindToJs };
}

function kindOf(
  { module = "commonjs" }: TsConfigJson.CompilerOptions,
  packageType: string | undefined,
): Toolchain["moduleKind"] {
  if (/^node/i.test(module))
    return packageType === "module" ? "esm" : "commonjs";
  return /^commonjs$/i.test(module) ? "commonjs" : "bundled";
}

function compilerOptions(folder: string) {
  try {
    const { compilerOptions, references } = getTsconfig(folder)?.config ?? {};
    // A config that only refers to others, as Vite's does, compiles nothing itself.
    return references && !compilerOptions?.module ? undefined : compilerOptions;
  } catch {
    // The compiler will say what is wrong with it.
    return undefined;
  }
}

function packagesOf({
  dependencies,
  devDependencies,
  peerDependencies,
}: Manifest): string[] {
  return Object.keys({
    ...dependencies,
    ...devDependencies,
    ...peerDependencies,
  });
}

function foldersUpFrom(folder: string): string[] {
  const above = dirname(folder);
  return above === folder ? [folder] : [folder, ...foldersUpFrom(above)];
}

/** Empty if the file cannot be read. */
export function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8").replace(/^\uFEFF/, "");
  } catch {
    return "";
  }
}
