import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { ROOT } from "../../support/project.js";

const here = (name) => join(import.meta.dirname, name);

function project(name, test, alias = []) {
  return {
    resolve: { alias },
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
function orms(name, packages) {
  const alias = Object.entries(packages).map(([usual, other]) => ({
    find: new RegExp(`^${usual}(?=/|$)`),
    replacement: other,
    customResolver(id) {
      return this.resolve(id, here("open.js"));
    },
  }));
  return project(
    name,
    {
      include: ["test/runtime/orm/*.engines.test.js"],
      setupFiles: [here("add-sqlite.js")],
    },
    alias,
  );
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
        include: ["test/runtime/engines/engines.test.js"],
        setupFiles: [here("use-real-drivers.js")],
      }),
      project("traps", { include: ["test/runtime/drivers/*.check.js"] }),
      orms("oldest ORMs", {
        kysely: "kysely-oldest",
        "drizzle-orm": "drizzle-oldest",
        knex: "knex-oldest",
        typeorm: "typeorm-oldest",
      }),
      orms("newest ORMs", {
        kysely: "kysely-newest",
        "drizzle-orm": "drizzle-newest",
      }),
    ],
  },
});
