import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { ROOT } from "../../support/project.js";
import { ORM_VERSIONS } from "./orm-versions.js";

const here = (name) => join(import.meta.dirname, name);

const SWAPPED = "test/runtime/drivers/swapped.check.js";

function project(name, test, plugins = []) {
  return {
    plugins,
    test: {
      name,
      root: ROOT,
      // Without ORDERY_TEST_FULL, so the random runs are the short ones.
      env: { ORDERY_TEST_SERVERS: "1" },
      testTimeout: 300_000,
      hookTimeout: 300_000,
      ...test,
    },
  };
}

/** The ORM suite, with each package of `packages` in the place of the root's. */
function orms([name, packages]) {
  const swap = {
    name: "swap-orms",
    enforce: "pre",
    resolveId(id) {
      const [usual, ...rest] = id.split("/");
      if (!Object.hasOwn(packages, usual)) return undefined;
      return this.resolve(
        [packages[usual], ...rest].join("/"),
        here("open.js"),
      );
    },
  };
  const test = {
    include: [
      "test/runtime/orm/*.engines.test.js",
      "test/runtime/relations/sql/orms.engines.test.js",
      SWAPPED,
    ],
    setupFiles: [here("add-sqlite.js")],
    provide: { packages },
  };
  return project(`${name} ORMs`, test, [swap]);
}

const LEFT_OUT = [
  // Plans are the engine's, whatever the driver, and `test:servers` checks them.
  "rows read",
  // These pass D1's limits. d1.check.js holds it to a LimitError instead.
  "^D1 .*(at every limit at once|as many fields as a sort may have)",
];

export default defineConfig({
  test: {
    testNamePattern: new RegExp(`^(?!.*(${LEFT_OUT.join("|")}))`),
    projects: [
      project("engines", {
        include: [
          "test/runtime/engines/engines.test.js",
          "test/runtime/relations/random/random.engines.test.js",
        ],
        setupFiles: [here("use-real-drivers.js")],
      }),
      project("traps", {
        include: ["test/runtime/drivers/*.check.js"],
        exclude: [SWAPPED],
      }),
      ...Object.entries(ORM_VERSIONS).map(orms),
    ],
  },
});
