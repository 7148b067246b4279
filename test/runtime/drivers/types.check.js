import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../support/project.js";
import { ORM_VERSIONS } from "./orm-versions.js";

const here = (...names) => join(import.meta.dirname, ...names);

function expectToCompile(name, file, compilerOptions) {
  const config = here(".scratch", `tsconfig.${name}.json`);
  const base = join(ROOT, "tsconfig.json");
  writeFileSync(
    config,
    JSON.stringify({ extends: base, include: [file], compilerOptions }),
  );
  const tsc = join(ROOT, "node_modules/typescript-7/bin/tsc");
  const { stdout, status } = spawnSync(process.execPath, [tsc, "-p", config], {
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
}

it("takes each driver's real types", () =>
  expectToCompile("drivers", here("driver-types.ts"), {
    types: ["node", "bun-types/sqlite.d.ts"],
  }));

/** Where a package keeps its types, as `paths` does not read its package.json. */
const TYPES = {
  "kysely-oldest": "dist/esm/index.d.ts",
  "kysely-newest": "dist/index.d.ts",
  "knex-oldest": "types/index.d.ts",
};

it.each(Object.entries(ORM_VERSIONS))(
  "takes the builders of the %s ORMs",
  (name, packages) => {
    const paths = Object.entries(packages).flatMap(([usual, other]) => {
      const entry = here("node_modules", other, TYPES[other] ?? "index.d.ts");
      // Or the compiler would fall back on the root's package.
      expect(existsSync(entry), entry).toBe(true);
      return [
        [usual, [entry]],
        [`${usual}/*`, [here("node_modules", other, "*/index.d.ts")]],
      ];
    });
    expectToCompile(name, here("../orm/types.ts"), {
      paths: Object.fromEntries(paths),
    });
  },
);
