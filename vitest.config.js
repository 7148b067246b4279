import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,jsx,ts,tsx}"],
    // The browser suite needs Chromium, and has a command of its own.
    exclude: ["test/e2e/browser/**", "**/node_modules/**"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
