// Runs every check, and ends with one line that counts them all.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findBrowser } from "./find-browser.mjs";
import { prepare } from "./prepare.mjs";
import { root, runTool, startTool } from "./run.mjs";

/** @typedef {{ passed: number, failed: number, skipped: number }} Counts */

/** @type {Counts} */
const total = { passed: 0, failed: 0, skipped: 0 };

/**
 * Checks that each use one core and write no report. Each counts as one test.
 * @param {[command: string, ...words: string[]][]} checks
 */
async function checkInTurn(...checks) {
  for (const [command, ...words] of checks) {
    const { succeeded, output } = await startTool(command, words);
    console.log(`\n${[command.split(":").at(-1), ...words].join(" ")}\n${output}`.trimEnd());
    total[succeeded ? "passed" : "failed"]++;
  }
}

/**
 * @param {string} command
 * @param {string[]} words
 * @param {() => Counts | undefined} readCounts
 */
function check(command, words, readCounts) {
  console.log(`\n${[command.split(":").at(-1), ...words].join(" ")}`);
  const succeeded = runTool(command, words, { stdio: ["ignore", "inherit", "inherit"] });
  const counts = readCounts();
  total.passed += counts?.passed ?? 0;
  total.skipped += counts?.skipped ?? 0;
  // A runner can also fail outside any test.
  total.failed += Math.max(counts?.failed ?? 1, Number(!succeeded));
}

/**
 * @param {string} name
 * @returns {unknown}
 */
function readReport(name) {
  const file = join(root, "test-results", name);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

function vitestCounts() {
  const report = /** @type {import("vitest/node").JsonTestResults | undefined} */ (readReport("vitest.json"));
  return report && { passed: report.numPassedTests, failed: report.numFailedTests, skipped: report.numPendingTests };
}

function playwrightCounts() {
  const report = /** @type {import("@playwright/test/reporter").JSONReport | undefined} */ (readReport("browser.json"));
  const stats = report?.stats;
  return stats && { passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped };
}

await prepare({ pages: true });
process.env.CHROMIUM_PATH = await findBrowser();
rmSync(join(root, "test-results"), { recursive: true, force: true });

await Promise.all([
  checkInTurn(["eslint", "--max-warnings=0", "."]),
  checkInTurn(["prettier", "--check", "--log-level=warn", "."], ["typescript:tsc"], ["knip", "--no-progress"]),
]);
check("vitest", ["run"], vitestCounts);
check("@playwright/test:playwright", ["test"], playwrightCounts);

console.log(`\n${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`);
process.exitCode = total.failed > 0 ? 1 : 0;
