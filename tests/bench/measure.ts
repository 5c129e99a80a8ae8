import { execFileSync } from "node:child_process";
import autocannon from "autocannon";

const [CONNECTIONS, WARM_UP_SECONDS, SECONDS] = [10, 6, 10];

/** Requests a second. `next` gives each request's method, path and body. Any failure stops the benchmark. */
export async function rate({ url, headers }, next) {
  const run = (duration) =>
    autocannon({
      url,
      headers,
      duration,
      connections: CONNECTIONS,
      requests: [{ setupRequest: (request) => ({ ...request, ...next() }) }],
    });
  await run(WARM_UP_SECONDS);
  const { non2xx, errors, requests, duration } = await run(SECONDS);
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests failed, such as ${next().path}`);
  return requests.total / duration;
}

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];

/** Of what `measure` gives, after a few runs to warm up. */
export async function median(measure, runs = 21) {
  const times = [];
  for (let run = 0; run < 5 + runs; run++) times.push(await measure(run));
  return percentile(times.slice(5), 0.5);
}

export const medianTime = (work, runs?) => median((run) => milliseconds(() => work(run)), runs);

export const mebibytesOf = (pid) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)])) / 1024;

/** The most memory that a process has while `work` runs. */
export async function peakWhile(pid, work) {
  let peak = mebibytesOf(pid);
  const watch = setInterval(() => (peak = Math.max(peak, mebibytesOf(pid))), 500);
  await work().finally(() => clearInterval(watch));
  return peak;
}

export async function call(
  { url, headers },
  path,
  { method = "GET", body = undefined, type = "application/json" } = {},
) {
  // Directus does not compress, so Muster is not asked to.
  const sent = {
    ...headers,
    "accept-encoding": "identity",
    ...(body instanceof FormData ? { "content-type": undefined } : { "content-type": type }),
  };
  const response = await fetch(url + path, {
    method,
    body,
    headers: Object.entries(sent).filter(([, value]) => value),
  });
  if (!response.ok)
    throw new Error(`${method} ${path} answered ${response.status}: ${(await response.text()).slice(0, 300)}`);
  return response;
}

export const read = async (...request) => (await call(...request)).json();
export const write = (target, path, value, method = "POST") =>
  read(target, path, { method, body: JSON.stringify(value) });

/** Reads an answer without keeping it, and counts its lines. */
export async function linesIn(response) {
  let lines = 0;
  for await (const chunk of response.body)
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  return lines;
}

const shown = (cell) =>
  typeof cell === "number"
    ? cell.toLocaleString("en", { maximumFractionDigits: cell < 10 ? (cell < 2 ? 2 : 1) : 0 })
    : (cell ?? "");

export const row = (...cells) => console.log(`| ${cells.map(shown).join(" | ")} |`);

export function heading(...names) {
  console.log();
  row(...names);
  row(...names.map((_, at) => (at === 0 ? "---" : "--:")));
}

/** Ids that are spread over the table, and the same in every run. */
export function spread(count) {
  let turn = 0;
  return () => 1 + ((++turn * 7_919) % count);
}
