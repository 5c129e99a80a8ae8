// How much an export adds to the server's memory. Takes a data folder that holds the employees, or else makes them.
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { muster, serve, WITH_ADMIN } from "../support/muster-process";
import { scratchFolder } from "../support/scratch";
import { ADMIN, basic } from "../support/users";

const EMPLOYEES = 1_000_000;
const folder = scratchFolder();
const data = process.env.BENCH_DATA ? resolve(process.env.BENCH_DATA) : join(folder.path, "data");
const megabytesOf = (pid) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024;

if (!process.env.BENCH_DATA) {
  console.error(`Adding ${EMPLOYEES.toLocaleString("en")} employees…`);
  await muster(data, ["demo", "--employees", String(EMPLOYEES)]);
}
console.log("| format | rows | MB sent | seconds | MB before | MB added |\n| --- | --: | --: | --: | --: | --: |");
for (const extension of ["csv", "xlsx", "ndjson", "vcf"]) {
  const server = await serve(data, { env: WITH_ADMIN });
  try {
    await server.admin.get(`employees.${extension}?pageSize=10`);
    const [before, start] = [megabytesOf(server.pid), performance.now()];
    let [peak, bytes] = [before, 0];
    const watch = setInterval(() => (peak = Math.max(peak, megabytesOf(server.pid))), 250);
    const response = await fetch(`${server.url}/api/employees.${extension}`, {
      headers: { authorization: basic(ADMIN) },
    });
    for await (const { length } of response.body) bytes += length;
    clearInterval(watch);
    const figures = [
      Number(response.headers.get("x-total-count")),
      bytes / 2 ** 20,
      (performance.now() - start) / 1000,
      before,
      peak - before,
    ];
    console.log(`| ${[extension, ...figures.map((figure) => Math.round(figure).toLocaleString("en"))].join(" | ")} |`);
  } finally {
    await server.stop();
  }
}
folder.remove();
