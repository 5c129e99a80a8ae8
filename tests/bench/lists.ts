import { cpus } from "node:os";
import { withDemoPortal } from "../support/demo-portal";
import { open } from "../support/portal";

const EMPLOYEES = 100_000;
const [WARM_UP, RUNS] = [10, 31];

const LISTS = {
  "page 1 by last name": "sort=lastName",
  "page 1,000": "sort=lastName&page=1000",
  "by hire date, descending": "sort=-hireDate",
  "by manager": "sort=manager",
  "by department, then last name": "sort=department,lastName",
  "one department": "sort=lastName&filter[departmentId]=3",
  "search `muller`": "sort=lastName&q=muller",
  "search `engineer`": "sort=lastName&q=engineer",
  "search `a`": "sort=lastName&q=a",
  "manager's name contains `mul`": "sort=lastName&filter[manager][contains]=mul",
};

/** Each with the same list as JSON. */
const FHIR_SEARCHES = {
  "Practitioner?_sort=family": "sort=lastName",
  "Practitioner?family=muller": "filter[lastName][startsWith]=muller",
  "PractitionerRole?organization=3": "filter[departmentId]=3",
};

async function median(measure) {
  const times = [];
  for (let run = 0; run < WARM_UP + RUNS; run++) times.push(await measure(run));
  return times.slice(WARM_UP).sort((a, b) => a - b)[RUNS >> 1];
}

const timed = (work) => async (run) => {
  const start = performance.now();
  await work(run);
  return performance.now() - start;
};

/** In the browser: from a click or a keystroke to the frame that shows other rows. */
async function untilRowsChange(page, act) {
  const watch = await page.evaluateHandle(() => {
    const rows = () => document.querySelector('[row-index="0"] [col-id="emailAddress"]')?.textContent;
    const before = rows();
    let start;
    for (const type of ["click", "input"])
      addEventListener(type, () => (start = performance.now()), { once: true, capture: true });
    const poll = (resolve) =>
      rows() && rows() !== before ? resolve(performance.now() - start) : requestAnimationFrame(() => poll(resolve));
    return { elapsed: new Promise(poll) };
  });
  await act();
  return watch.evaluate(({ elapsed }) => elapsed);
}

console.error(`Adding ${EMPLOYEES.toLocaleString("en")} employees…`);
await withDemoPortal(EMPLOYEES, async ({ admin, page }) => {
  const results = [];
  for (const [name, query] of Object.entries(LISTS)) {
    const { total } = await admin.read(`employees?${query}`);
    results.push([
      `API: ${name}`,
      total.toLocaleString("en"),
      await median(timed(() => admin.read(`employees?${query}`))),
    ]);
  }
  for (const [search, list] of Object.entries(FHIR_SEARCHES)) {
    for (const path of [`../fhir/${search}`, `employees?${list}`]) {
      const { total } = await admin.read(path);
      results.push([
        `API: \`${path.replace("../", "")}\``,
        total.toLocaleString("en"),
        await median(timed(() => admin.read(path))),
      ]);
    }
  }
  results.push([
    "API: change one field",
    "",
    await median(timed((run) => admin.patch(`employees/${run + 1}`, { location: "Oslo" }))),
  ]);

  await open(page, "/employees");
  await page.locator('[row-index="0"] [col-id="emailAddress"]').waitFor();
  const inBrowser = {
    "next page": () => page.getByRole("button", { name: "Next page" }).click(),
    "sort by a click": (run) => page.getByText(run % 2 ? "First name" : "Designation", { exact: true }).click(),
    "search, with its pause of 120 ms": (run) => page.getByRole("searchbox").fill(run % 2 ? "muller" : "nowak"),
  };
  for (const [name, act] of Object.entries(inBrowser)) {
    results.push([`Browser: ${name}`, "", await median((run) => untilRowsChange(page, () => act(run)))]);
  }

  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
  console.log("| work | matches | median ms | times the first row |\n| --- | --: | --: | --: |");
  for (const [name, total, ms] of results)
    console.log(`| ${name} | ${total} | ${ms.toFixed(0)} | ${(ms / results[0][2]).toFixed(1)} |`);
});
