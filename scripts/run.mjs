import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const NO_TELEMETRY = { NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1" };

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

/**
 * Runs a program in the checkout and says whether it succeeded. Unless `stdio` says otherwise, its output is shown
 * only if it fails, and on standard error, since standard output belongs to the command that the user asked for.
 * @param {string} program
 * @param {string[]} words
 * @param {Options} [options]
 */
export function run(program, words, { env, ...options } = {}) {
  const environment = { ...process.env, ...NO_TELEMETRY, ...env };
  const { status, output, error } = spawnSync(program, words, {
    cwd: root,
    env: environment,
    maxBuffer: 2 ** 26,
    ...options,
  });
  if (status !== 0) console.error(error?.message ?? output.join(""));
  return status === 0;
}

/** @param {string} command `next`, or `typescript:tsc` where the command is not named as its package is */
export function scriptOf(command) {
  const [name = "", bin = name] = command.split(":");
  const folder = join(root, "node_modules", name);
  /** @type {unknown} */
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const bins = /** @type {{ bin: string | Record<string, string> }} */ (manifest).bin;
  return join(folder, typeof bins === "string" ? bins : (bins[bin] ?? ""));
}

/**
 * Runs an installed package's command with this Node, which needs no shell on any system.
 * @param {string} command
 * @param {string[]} words
 * @param {Options} [options]
 */
export const runTool = (command, words, options) => run(process.execPath, [scriptOf(command), ...words], options);

/**
 * Runs a script with this Node while other things go on.
 * @param {string} script
 * @param {string[]} words
 * @param {"pipe" | "inherit"} printing whether its output is kept until it has ended, or shown at once
 * @returns {Promise<{ succeeded: boolean, output: string }>}
 */
export function startScript(script, words, printing) {
  const env = { ...process.env, ...NO_TELEMETRY };
  const child = spawn(process.execPath, [script, ...words], { cwd: root, env, stdio: ["ignore", printing, printing] });
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding("utf8").on("data", (/** @type {string} */ text) => (output += text));
  return new Promise((resolve) => child.on("close", (status) => resolve({ succeeded: status === 0, output })));
}
