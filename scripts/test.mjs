// Runs every check, says how long each stage took, and ends with one line that counts them all.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { findBrowser } from "./find-browser.mjs";
import { prepare } from "./prepare.mjs";
import { root, scriptOf, startScript } from "./run.mjs";

/** @typedef {{ passed: number, failed: number, skipped: string[] }} Outcome with the names of the skipped tests */

/** @type {Outcome} */
const total = { passed: 0, failed: 0, skipped: [] };
/** @type {string[]} */
const times = [];

/**
 * @param {string} name
 * @param {number} start
 */
function noteTime(name, start) {
  times.push(`${((performance.now() - start) / 1000).toFixed(0).padStart(5)} s  ${name}`);
}

/**
 * @param {string} name
 * @param {() => Promise<boolean>} work says whether it succeeded
 */
async function stage(name, work) {
  const start = performance.now();
  const succeeded = await work();
  noteTime(succeeded ? name : `${name} (failed)`, start);
  return succeeded;
}

/** @param {string} command */
const nameOf = (command) => command.split(":").at(-1) ?? command;

/**
 * A check that writes no report, and counts as one test. Others run beside it, so its output is kept until it has ended.
 * @param {string} command
 * @param {string[]} words
 */
function check(command, ...words) {
  return stage(nameOf(command), async () => {
    const { succeeded, output } = await startScript(scriptOf(command), words, "pipe");
    console.log(`\n${[nameOf(command), ...words].join(" ")}\n${output}`.trimEnd());
    total[succeeded ? "passed" : "failed"]++;
    return succeeded;
  });
}

/**
 * @param {string} command
 * @param {string[]} words
 * @param {() => Outcome | undefined} readOutcome
 */
function runTests(command, words, readOutcome) {
  return stage(nameOf(command), async () => {
    console.log(`\n${[nameOf(command), ...words].join(" ")}`);
    const { succeeded } = await startScript(scriptOf(command), words, "inherit");
    const outcome = readOutcome();
    total.passed += outcome?.passed ?? 0;
    total.skipped.push(...(outcome?.skipped ?? []));
    // A runner can also fail outside any test.
    total.failed += Math.max(outcome?.failed ?? 1, Number(!succeeded));
    return succeeded;
  });
}

/**
 * @param {string} name
 * @returns {unknown}
 */
function readReport(name) {
  const file = join(root, "test-results", name);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : undefined;
}

function vitestOutcome() {
  const report = /** @type {import("vitest/node").JsonTestResults | undefined} */ (readReport("vitest.json"));
  if (!report) return undefined;
  const skipped = report.testResults.flatMap(({ name, assertionResults }) =>
    assertionResults
      .filter(({ status }) => status !== "passed" && status !== "failed")
      .map(({ fullName }) => `${relative(root, name)} › ${fullName}`),
  );
  return { passed: report.numPassedTests, failed: report.numFailedTests, skipped };
}

/**
 * @param {import("@playwright/test/reporter").JSONReportSuite} suite
 * @returns {string[]}
 */
const skippedIn = ({ specs, suites = [] }) => [
  ...specs.flatMap(({ file, title, tests }) =>
    tests.filter(({ status }) => status === "skipped").map(({ projectName }) => `${file} › ${title} [${projectName}]`),
  ),
  ...suites.flatMap(skippedIn),
];

function playwrightOutcome() {
  const report = /** @type {import("@playwright/test/reporter").JSONReport | undefined} */ (readReport("browser.json"));
  if (!report) return undefined;
  const { expected, unexpected, flaky } = report.stats;
  return { passed: expected, failed: unexpected + flaky, skipped: report.suites.flatMap(skippedIn) };
}

await prepare({ pages: false });
process.env.CHROMIUM_PATH = await findBrowser();
rmSync(join(root, "test-results"), { recursive: true, force: true });
noteTime("packages and browser", 0);

// The build leaves a core idle for much of its time, and so does each of these.
const checks = [
  check("eslint", "--max-warnings=0", "."),
  check("prettier", "--check", "--log-level=warn", ".")
    .then(() => check("knip", "--no-progress"))
    .then(() => check("dependency-cruiser:depcruise", "app", "components", "lib")),
];
const build = () => startScript(join(root, "scripts", "build.mjs"), [], "inherit").then(({ succeeded }) => succeeded);
if (await stage("build", build)) {
  // It checks the types that the build has written too. TypeScript 7 takes a tenth of the time of the one that ESLint needs.
  checks.push(check("typescript-native:tsc"));
  await runTests("vitest", ["run"], vitestOutcome);
  await runTests("@playwright/test:playwright", ["test"], playwrightOutcome);
} else total.failed++;
await Promise.all(checks);
noteTime("in all, since stages overlap", 0);

console.log(`\n${times.join("\n")}`);
const skipsFail = Boolean(process.env.CI) && total.skipped.length > 0;
if (skipsFail) console.log(`\nIn CI every test must run, and these were skipped:\n  ${total.skipped.join("\n  ")}`);
console.log(`\n${total.passed} passed, ${total.failed} failed, ${total.skipped.length} skipped`);
process.exitCode = total.failed > 0 || skipsFail ? 1 : 0;
