import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./project.js";

export const COMPILERS = {
  5.4: "typescript-5.4",
  6: "typescript",
  7: "typescript-7",
};

export const RESOLUTIONS = {
  nodenext: { module: "nodenext", moduleResolution: "nodenext" },
  bundler: { module: "esnext", moduleResolution: "bundler" },
};

export const HOSTS = {
  node: { lib: ["es2022"], types: ["node"] },
  dom: { lib: ["es2022", "dom", "dom.iterable"], types: [] },
};

const STRICTEST = {
  target: "es2017",
  strict: true,
  declaration: true,
  noEmit: true,
  skipLibCheck: true,
  isolatedModules: true,
  exactOptionalPropertyTypes: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
};

/** For `flags`. */
export const NOT_STRICT = {
  strict: false,
  exactOptionalPropertyTypes: false,
  noUncheckedIndexedAccess: false,
  lib: ["es2020", "dom", "dom.iterable"],
};

/** Compiles a project's TypeScript under the strictest flags, and gives the errors' text. */
export function compile(project, choices = {}) {
  const {
    version = 7,
    resolution = "nodenext",
    host = "dom",
    flags,
    include,
  } = choices;
  project.write({
    "tsconfig.json": {
      compilerOptions: {
        ...STRICTEST,
        ...RESOLUTIONS[resolution],
        ...HOSTS[host],
        typeRoots: [join(ROOT, "node_modules/@types")],
        // 5.4 lacks the one flag, and finds errors of declarations only as it writes them.
        ...(String(version) === "5.4"
          ? {
              noEmit: false,
              emitDeclarationOnly: true,
              outDir: "node_modules/.types",
            }
          : { erasableSyntaxOnly: true }),
        ...flags,
      },
      include: include ?? ["generated", "*.ts"],
    },
  });
  const tsc = join(ROOT, "node_modules", COMPILERS[version], "bin/tsc");
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [tsc, "--pretty", "false"],
    {
      cwd: project.dir,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    },
  );
  return status === 0 ? "" : stdout + stderr || `tsc ended with ${status}`;
}
