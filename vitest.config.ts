import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["tests/{unit,api,system}/**/*.test.ts"],
    globalSetup: "tests/support/shared-postgres.ts",
    setupFiles: "tests/support/seed-properties.ts",
    // Far from UTC, so that a date which passes through a time zone shows.
    env: { TZ: "Pacific/Tongatapu" },
    // It imports `next/server` without an extension, which only a bundler resolves.
    server: { deps: { inline: ["next-auth"] } },
    testTimeout: 60_000,
    hookTimeout: 120_000,
    // One more than the cores of the smallest machine, since many tests wait for a time-out or another process.
    maxWorkers: 3,
    reporters: ["default", ["json", { outputFile: "test-results/vitest.json" }]],
  },
});
