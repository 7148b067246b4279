import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("../../..", import.meta.url)),
  test: {
    include: ["test/e2e/browser/**/*.test.js"],
    exclude: ["**/node_modules/**"],
    env: { NEXT_TELEMETRY_DISABLED: "1", ORDERY_TEST_FULL: "1" },
    // Each file has a browser and a server of its own.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 20_000 } },
  },
});
