import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { fillByTyping, withoutColourScheme } from "./browser";
import { EMPTY_RECORDS, runSql, withoutFsync } from "./database";
import { postgresIn, serve, WITH_ADMIN } from "./muster-process";
import { root, scratchFolder } from "./scratch";
import { ADMIN } from "./users";

export { expect };

export async function fillSignIn(page, { email, password }) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
}

/** Gives a browser context a session, through next-auth's own routes. */
export async function signIn({ request }, { email, password } = ADMIN) {
  const { csrfToken } = await (await request.get("/api/auth/csrf")).json();
  await request.post("/api/auth/callback/credentials", { form: { csrfToken, email, password }, maxRedirects: 0 });
}

/** Goes to a page and waits until its scripts have taken over from the server's HTML. */
export async function open(page, path) {
  await page.goto(path);
  await expect(page.locator("html")).toHaveAttribute("data-ready");
}

/** For a tab that does not hear of others' changes in time. */
export const withoutLiveUpdates = (page) => page.route("**/api/live", (route) => route.abort());

/** Keeps the page's requests to an address waiting, until the function that it gives is called. */
export async function hold(page, address) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(address, (route) => released.then(() => route.continue()).catch(() => undefined));
  return release;
}

/** Types without waiting for the browser to deal with one key before the next is sent. `{Escape}` names a key. */
export async function typeAtOnce({ keyboard }, text) {
  const names = { "\n": "Enter", "\t": "Tab" };
  let sent = [];
  for (const [character, named] of text.matchAll(/\{([^}]+)\}|[^]/g)) {
    const key = named ?? names[character] ?? character;
    // Playwright takes longer over these than over the others, and would send them out of turn.
    if (key === "Escape" || named?.includes("+")) {
      await Promise.all(sent);
      sent = [];
      await keyboard.press(key);
    } else sent.push(keyboard.down(key), keyboard.up(key));
  }
  await Promise.all(sent);
}

export async function expectAccessible(page) {
  // The markup is the same there, and axe ends Playwright's connection to the page.
  if (page.context().browser().browserType().name() === "firefox") return;
  if (!(await page.evaluate(() => "axe" in window)))
    await page.evaluate(readFileSync(join(root, "node_modules", "axe-core", "axe.min.js"), "utf8"));
  // A toast goes by its own clock. Caught while it fades, it would be judged by colours that it does not have.
  await page.locator("[data-sonner-toast]").evaluateAll((toasts) => {
    for (const { style } of toasts) Object.assign(style, { transition: "none", animation: "none", opacity: "1" });
    // So does the text of one that another has just covered.
    for (const toast of toasts) for (const { style } of toast.children) style.transition = "none";
  });
  // Every rule runs. Describing each element that passes, and sending that here, would take longer than the rules do.
  const violations = await page.evaluate(`axe.run({ resultTypes: ["violations"] }).then((all) => all.violations)`);
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

function gridOf(page) {
  const cell = (id, column) => page.locator(`[row-id="${id}"] [col-id="${column}"]`);
  return {
    cell,
    header: (column) => page.locator(`.ag-header-cell[col-id="${column}"]`),
    column: (column) => page.locator(`.ag-cell[col-id="${column}"]`),
    count: page.getByRole("navigation", { name: "Paging" }).getByRole("status"),
    async type(id, column, text) {
      await cell(id, column).click();
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    },
    async choose(label, item) {
      await page.getByRole("button", { name: `${label} column menu` }).click();
      await page.getByRole("menuitem", { name: item, exact: true }).click();
    },
  };
}

/** Tests that start their own server. Any error in the browser's console fails them. */
export const standalone = base.extend({
  browser: [
    ({ browser, browserName }, use) => use(browserName === "firefox" ? withoutColourScheme(browser) : browser),
    { scope: "worker" },
  ],
  async page({ page, browserName }, use) {
    if (browserName === "firefox") await page.addInitScript(fillByTyping);
    const errors = [];
    page.on("pageerror", ({ message }) => errors.push(message));
    // The browser logs every refused request, and many tests ask for a refusal.
    page.on(
      "console",
      (line) => line.type() === "error" && !line.text().startsWith("Failed to load") && errors.push(line.text()),
    );
    await use(page);
    expect(errors).toEqual([]);
  },
  grid: ({ page }, use) => use(gridOf(page)),
});

/** Tests that share the production build's server. Each starts with no records, signed in as the administrator. */
export const test = standalone.extend({
  serverSettings: [{}, { scope: "worker", option: true }],
  server: [
    async ({ serverSettings }, use) => {
      const folder = scratchFolder();
      const data = join(folder.path, "data");
      const server = await serve(data, {
        env: { ...WITH_ADMIN, TZ: "Pacific/Tongatapu", MUSTER_ALLOWED_HOSTS: "127.0.0.1", ...serverSettings },
      });
      const databaseUrl = postgresIn(data).url;
      await withoutFsync(databaseUrl);
      await use({ ...server, databaseUrl, sql: (text, values) => runSql(databaseUrl, text, values) });
      await server.stop();
      folder.remove();
    },
    { scope: "worker", timeout: 120_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
  admin: ({ server }, use) => use(server.admin),
  async context({ context, server }, use) {
    await server.sql(EMPTY_RECORDS);
    await signIn(context);
    await use(context);
  },
});
