import { defineConfig } from "vitest/config";

const MINUTE = 60_000;

export default defineConfig({
  test: {
    // Most of the time goes on waiting for other processes, so no core need be kept free.
    maxWorkers: "100%",
    // With every core and the disk busy, a worker can take more than the default ten seconds to end.
    teardownTimeout: MINUTE,
    globalSetup: "tests/support/scratch-root.ts",
    projects: [
      {
        test: {
          name: "unit",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/integration/**", "tests/hosts/**"],
          isolate: false,
          // A longer search takes as long as it was asked to.
          testTimeout: process.env.PROPERTY_RUNS ? 0 : 2 * MINUTE,
        },
      },
      {
        test: {
          name: "integration",
          include: ["tests/integration/**/*.test.ts"],
          testTimeout: 10 * MINUTE,
          hookTimeout: 10 * MINUTE,
        },
      },
      {
        test: {
          name: "hosts",
          include: ["tests/hosts/**/*.test.ts"],
          globalSetup: "tests/hosts/support/pack.ts",
          testTimeout: 10 * MINUTE,
          hookTimeout: 10 * MINUTE,
        },
      },
    ],
  },
});
