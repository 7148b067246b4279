import { defineConfig } from "vitest/config";

// The same suites as `npm test`, on the servers at POSTGRES_URL and MYSQL_URL. They fail without them.
export default defineConfig({
  test: {
    include: [
      "test/runtime/engines/engines.test.js",
      "test/runtime/orm/orms.test.js",
    ],
    env: { ORDERY_TEST_SERVERS: "1" },
    testTimeout: 300_000,
    hookTimeout: 120_000,
  },
});
