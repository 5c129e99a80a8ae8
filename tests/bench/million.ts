import { setTimeout as pause } from "node:timers/promises";
import {
  call,
  heading,
  linesIn,
  mebibytesOf,
  medianTime,
  milliseconds,
  peakWhile,
  percentile,
  read,
  row,
  spread,
  write,
} from "./measure";
import { databaseNamed, staffCsv, startMuster } from "./muster";

const LIST = "/api/employees?sort=lastName";

/** In the background, since `fetch` waits only five minutes for an answer. */
async function importStaff(muster, body) {
  const waiting = { ...muster, headers: { ...muster.headers, prefer: "respond-async" } };
  let job = await read(waiting, "/api/employees/import", { method: "POST", body, type: "text/csv" });
  while (["queued", "running"].includes(job.status))
    job = await pause(250).then(() => read(muster, `/api/jobs/${job.id}`));
  if (job.status !== "done") throw new Error(JSON.stringify(job));
}

async function measureAt(bench, count) {
  const database = await databaseNamed(bench.postgresUrl, "muster");
  let muster = await startMuster(bench, database);
  const figures = {};
  try {
    const [file, reads] = [Buffer.from(staffCsv(0, count)), []];
    let isImporting = true;
    const reading = (async () => {
      while (await pause(50, isImporting)) reads.push(await milliseconds(() => read(muster, LIST)));
    })();
    figures["import: most MiB"] = await peakWhile(muster.pid, async () => {
      figures["import, s"] = (await milliseconds(() => importStaff(muster, file))) / 1000;
    }).finally(() => (isImporting = false));
    await reading;
    figures["import: another user's p99, ms"] = percentile(reads, 0.99);
    figures["page 1 straight after it, ms"] = await medianTime(() => read(muster, LIST));
    await pause(count / 25);

    const id = spread(count);
    const { nextCursor } = await read(muster, `${LIST}&page=${count / 100}`);
    const requests = {
      "read one": () => read(muster, `/api/employees/${id()}`),
      "PATCH one field": () => write(muster, `/api/employees/${id()}`, { location: "Oslo" }, "PATCH"),
      "page 1": () => read(muster, LIST),
      "a page by cursor": () => read(muster, `${LIST}&after=${nextCursor}`),
      "search for an employee number": () => read(muster, `${LIST}&q=${50_000 + (id() % 9_999)}`),
      "search for a full name": () => read(muster, `${LIST}&q=anna+nowak`),
    };
    for (const [name, request] of Object.entries(requests)) figures[`${name}, ms`] = await medianTime(request, 101);
    for (const format of ["csv", "xlsx", "ndjson", "vcf"]) {
      await muster.stop();
      muster = await startMuster(bench, database);
      await linesIn(await call(muster, `/api/employees.${format}?pageSize=10`));
      const before = mebibytesOf(muster.pid);
      const peak = await peakWhile(muster.pid, async () => {
        figures[`export as ${format}, s`] =
          (await milliseconds(async () => linesIn(await call(muster, `/api/employees.${format}`)))) / 1000;
      });
      figures[`export as ${format}: MiB added`] = peak - before;
    }
    return figures;
  } finally {
    await muster.stop();
  }
}

export async function million(bench) {
  const [small, large] = [await measureAt(bench, 100_000), await measureAt(bench, 1_000_000)];
  heading("work", "100,000 employees", "1,000,000", "ratio");
  for (const name of Object.keys(small)) row(name, small[name], large[name], large[name] / small[name]);
}
