import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const all = "test/**/*.test.{js,jsx,ts,tsx}";
const slow = "test/**/*.slow.test.*";
const servers = "test/**/*.servers.test.*";

/** By `--mode`. A file's name says which tiers run it. */
const TIERS = {
  test: { include: [all], exclude: [slow, servers] },
  full: { include: [all], exclude: [servers], env: { ORDERY_TEST_FULL: "1" } },
  // These need POSTGRES_URL and MYSQL_URL, and fail without them.
  servers: {
    include: [servers, "test/**/{engines,*.engines}.test.*"],
    exclude: [],
    env: { ORDERY_TEST_FULL: "1", ORDERY_TEST_SERVERS: "1" },
  },
};

/** These mock modules or need a DOM. All other files share their worker's modules, which load once. */
const APART = [
  "test/runtime/{react,store}/**/*.test.js",
  "test/**/*.test.jsx",
  "test/generator/cli/freshness.slow.test.js",
];

export default defineConfig(({ mode }) => {
  const { include, exclude, env = {} } = TIERS[mode];
  const project = (name, test) => ({
    test: {
      ...{ name, env, testTimeout: 300_000, hookTimeout: 300_000 },
      ...test,
      // The browser suite needs Chromium, and has a command of its own.
      exclude: [
        ...exclude,
        ...test.exclude,
        "test/e2e/browser/**",
        "**/node_modules/**",
      ],
    },
  });
  return {
    test: {
      globalSetup: "test/support/parse-templates.js",
      maxWorkers: availableParallelism(),
      projects: [
        project("shared", { include, exclude: APART, isolate: false }),
        ...(mode === "servers"
          ? []
          : [project("apart", { include: APART, exclude: [] })]),
      ],
    },
  };
});
