import { chromium } from "@playwright/test";
import { launchOptions } from "../support/browser";
import { open, signIn } from "../support/portal";
import { heading, median, row } from "./measure";
import { seededDatabase, startMuster } from "./muster";

const FIRST_CELL = '[row-index="0"] [col-id="emailAddress"]';
const TYPING_PAUSE_MS = 120;

/** From a click or a keystroke to the frame that shows other rows. */
async function untilRowsChange(page, act) {
  const watch = await page.evaluateHandle((selector) => {
    const rows = () => document.querySelector(selector)?.textContent;
    const before = rows();
    let start;
    for (const type of ["click", "input"])
      addEventListener(type, () => (start = performance.now()), { once: true, capture: true });
    const poll = (resolve) =>
      rows() && rows() !== before ? resolve(performance.now() - start) : requestAnimationFrame(() => poll(resolve));
    return { elapsed: new Promise(poll) };
  }, FIRST_CELL);
  await act();
  return watch.evaluate(({ elapsed }) => elapsed);
}

/** Scrolls by a wheel's notch in each frame, and counts the tasks of more than 50 ms. */
const longTasksWhileScrolling = (page) =>
  page.evaluate(async () => {
    let count = 0;
    new PerformanceObserver((tasks) => (count += tasks.getEntries().length)).observe({ type: "longtask" });
    const viewport = [...document.querySelectorAll("main *")].find(
      (one) => one.scrollHeight > 20_000 && /auto|scroll/.test(getComputedStyle(one).overflowY),
    );
    for (let frame = 0; frame < 200; frame++)
      await new Promise((resolve) => requestAnimationFrame(() => resolve((viewport.scrollTop += 100))));
    return count;
  });

export async function browser(bench) {
  const muster = await startMuster(bench, await seededDatabase(bench));
  const chrome = await chromium.launch(launchOptions);
  try {
    const context = await chrome.newContext({
      baseURL: muster.url,
      locale: "en-GB",
      viewport: { width: 1440, height: 900 },
    });
    await signIn(context);
    const page = await context.newPage();
    await open(page, "/employees");
    await page.locator(FIRST_CELL).waitFor();
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType("resource").map(({ name, encodedBodySize }) => ({ name, encodedBodySize })),
    );
    heading("the employees page", "measured", "target");
    row(
      "compressed script, kB",
      loaded.filter(({ name }) => name.endsWith(".js")).reduce((sum, one) => sum + one.encodedBodySize, 0) / 1000,
      500,
    );
    row("requests for the first rows", loaded.filter(({ name }) => name.includes("/api/employees")).length, 0);
    const timeOf = (act) => median((run) => untilRowsChange(page, () => act(run)));
    row("next page, ms", await timeOf(() => page.getByRole("button", { name: "Next page" }).click()));
    for (const words of [
      ["muller", "nowak"],
      ["e", "z"],
    ]) {
      const time = await timeOf((run) => page.getByRole("searchbox").fill(words[run % 2]));
      row(`search for \`${words.join("` or `")}\`, ms after the pause`, time - TYPING_PAUSE_MS, 150);
    }
    await open(page, "/employees?pageSize=1000");
    await page.locator(FIRST_CELL).waitFor();
    row("long tasks in 200 frames of scrolling", await longTasksWhileScrolling(page), 0);
  } finally {
    await chrome.close();
    await muster.stop();
  }
}
