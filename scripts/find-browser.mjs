import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run, runTool } from "./run.mjs";

// The headless shell opens no windows, and runs the tests in much less time.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome.exe",
];

function onPath() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find((file) => existsSync(file));
}

async function downloaded() {
  const file = (await import("@playwright/test")).chromium.executablePath();
  if (existsSync(file)) return file;
  console.log("Downloading Chromium…");
  return runTool("@playwright/test:playwright", ["install", "chromium"], { timeout: 180_000 }) ? file : undefined;
}

function fromDebian() {
  if (process.getuid?.() !== 0) return undefined;
  console.log("Installing Chromium with apt-get…");
  run("apt-get", ["update"]);
  run("apt-get", ["install", "--yes", "chromium-headless-shell"], {
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
  return onPath();
}

/** The path of a Chromium or Chrome, which is installed if there is none. */
export async function findBrowser() {
  const browser = process.env.CHROMIUM_PATH ?? onPath() ?? (await downloaded()) ?? fromDebian();
  if (!browser) throw new Error("No Chromium was found. Install it or Chrome, and name it in CHROMIUM_PATH.");
  return browser;
}
