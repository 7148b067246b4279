// Warns when the project's tools will refuse the output, which they do with hundreds of errors.

import type { Settings } from "../options/index.js";
import { readToolchain, type Toolchain } from "./toolchain.js";

const NO_EXTENSION = `"importExtension": "none" in ordery.config.json (or --import-extension none)`;

/** At most one notice, which names every change that is needed. */
export function adviceFor({ out, importExtension }: Settings): string[] {
  const toolchain = readToolchain(out);
  const { moduleKind, blindToJs } = toolchain;
  const sentences = refusesImports(toolchain) ? [moduleAdvice(toolchain)] : [];
  if (importExtension === "js" && blindToJs) {
    const mend =
      blindToJs === "jest" && moduleKind === "esm"
        ? String.raw`Give jest "moduleNameMapper": { "^(\\.{1,2}/.*)\\.js$": "$1" }.`
        : `Set ${NO_EXTENSION}.`;
    sentences.push(
      `${blindToJs} will not find the output's imports, which end in .js. ${mend}`,
    );
  }
  if (importExtension === "none" && moduleKind === "esm") {
    sentences.push(
      `The output will not compile, since the imports of an ES module need an extension. Set "importExtension": "js".`,
    );
  }
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}

/** As after `npm init -y` and `tsc --init`, where no file may hold an `import` or an `export`. */
export function refusesImports({ compiler, moduleKind }: Toolchain): boolean {
  return moduleKind === "commonjs" && compiler?.verbatimModuleSyntax === true;
}

export function followsPackageType({ compiler }: Toolchain): boolean {
  return /^node/i.test(compiler?.module ?? "");
}

function moduleAdvice(toolchain: Toolchain): string {
  const turnOff = `turn off "verbatimModuleSyntax" in tsconfig.json`;
  const mend =
    followsPackageType(toolchain) && !toolchain.blindToJs
      ? `Set "type": "module" in package.json (npm pkg set type=module), or ${turnOff}.`
      : `To stay with CommonJS, ${turnOff}.`;
  return `tsc will refuse the output, since this is a CommonJS project in which no file may use import or export. ${mend}`;
}
