import { defineConfig } from "@playwright/test";
import { firefox, launchOptions } from "./tests/support/browser";

export default defineConfig({
  testDir: "tests/e2e",
  outputDir: "test-results/browser",
  reporter: [["list"], ["json", { outputFile: "test-results/browser.json" }]],
  workers: 2,
  forbidOnly: true,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  projects: [
    { name: "chromium", use: { launchOptions } },
    ...(process.env.FIREFOX_PATH
      ? [{ name: "firefox", use: firefox, grep: process.env.ALL_IN_FIREFOX ? /./ : /@firefox/ }]
      : []),
  ],
  use: { locale: "en-GB", viewport: { width: 2400, height: 900 }, screenshot: "only-on-failure" },
});
