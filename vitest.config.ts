import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const isSystemTest = ({ moduleId }: TestSpecification) => Number(moduleId.includes("/tests/system/"));

/** A fresh clone knows no times, and goes by size. System tests are short to read and long to run, and one would run alone at the end. */
class SystemTestsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    return (await super.sort(files)).sort((a, b) => isSystemTest(b) - isSystemTest(a));
  }
}

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["tests/{unit,api,system}/**/*.test.ts"],
    globalSetup: "tests/support/shared-postgres.ts",
    setupFiles: [
      "tests/support/seed-properties.ts",
      "tests/support/restore-globals.ts",
      "tests/support/strict-messages.ts",
    ],
    // Loading and warming up the server again for each file would take longer than most files' tests.
    isolate: false,
    sequence: { sequencer: SystemTestsFirst },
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
