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

export default defineConfig(({ mode }) => ({
  test: {
    ...TIERS[mode],
    exclude: [
      ...TIERS[mode].exclude,
      // The browser suite needs Chromium, and has a command of its own.
      "test/e2e/browser/**",
      "**/node_modules/**",
    ],
    maxWorkers: availableParallelism(),
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}));
