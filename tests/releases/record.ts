// Records a release, for tests/system/releases.test.ts:
//   node scripts/run-typescript.mjs tests/releases/record.ts CHECKOUT NAME COMMIT
// CHECKOUT holds that release, built. The recording goes to tests/fixtures/releases/NAME.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { routeTable } from "../routes/route-table";
import { postgresIn } from "../support/muster-process";
import { fixture, scratchFolder } from "../support/scratch";
import { fill, SETTINGS } from "./fill";
import { FIRST_NEW_ID, installation, settleCounters, player } from "./observe";
import { script } from "./script";

const [checkout, name, commit] = process.argv.slice(3);
const out = fixture(join("releases", name));
const backup = join(out, "backup.muster");
const scratch = scratchFolder();
const data = join(scratch.path, "data");
const installed = installation(resolve(checkout), data, SETTINGS);

async function serving(settings, work) {
  const server = await installed.serve(settings);
  try {
    return await work(server.url, postgresIn(data).url);
  } finally {
    await server.stop();
  }
}

/** A step with `sends` gets the bytes that an earlier one was given, so that the release's own exports are kept. */
async function play(steps, credentials) {
  const syntax = await installed.restore(backup);
  return serving({}, async (origin, database) => {
    await settleCounters(database);
    const routes = await routeTable(checkout, fetch, origin);
    const description = await (await fetch(`${origin}/api/openapi.json`, { headers: credentials.admin })).json();
    const [take, files, exchanges] = [player(installed, origin, credentials), {}, []];
    for (const { sends, ...given } of steps) {
      const step = sends ? { ...given, base64: files[sends].toString("base64") } : given;
      const { bytes, answer } = await take(step);
      files[step.name] = bytes;
      exchanges.push({ step, answer });
    }
    return { ...syntax, routes, description, exchanges };
  });
}

const INSTANT = /\d{4}-\d\d-\d\dT[\d:.]+Z|\d{8}T\d{6}Z|\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT/g;
const NEW_ID = new RegExp(String.raw`\b${FIRST_NEW_ID / 10_000}\d{4}\b`, "g");
const timeOf = (text) => Date.parse(text.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)/, "$1-$2-$3T$4:$5:"));

/** One answer with wildcards for new ids, for times after the backup, and for whatever two runs do not agree on. */
function steadyPart(one, other, since, key = "") {
  if (Array.isArray(one)) return one.map((item, at) => steadyPart(item, other?.[at], since));
  if (one && typeof one === "object")
    return Object.fromEntries(Object.keys(one).map((key) => [key, steadyPart(one[key], other?.[key], since, key)]));
  if (typeof one === "number") return one === other && !String(one).match(NEW_ID) ? one : "<a number>";
  if (typeof one !== "string") return one;
  const [words, others] = [one, String(other)].map((text) =>
    (key === "content-disposition" ? text.replace(/\d{4}-\d\d-\d\d/g, "<time>") : text)
      .replace(INSTANT, (instant) => (timeOf(instant) > since ? "<time>" : instant))
      .replace(NEW_ID, "<number>")
      .split(/([\w-]+)/),
  );
  if (words.length !== others.length) return "<any>";
  return words.map((word, at) => (word === others[at] ? word : "<any>")).join("");
}

const withoutProse = (key, value) =>
  ["example", "examples", "tags"].includes(key) ||
  (["description", "summary"].includes(key) && typeof value === "string")
    ? undefined
    : value;

try {
  mkdirSync(out, { recursive: true });
  const { credentials, secrets } = await fill(installed, serving, backup);
  const since = Date.now();
  const first = await play(await script(secrets), credentials);
  const second = await play(
    first.exchanges.map(({ step }) => step),
    credentials,
  );
  const { commands, settings, routes, description, exchanges } = first;
  const lines = exchanges.map(({ step, answer }, at) => ({
    ...step,
    answer: steadyPart(answer, second.exchanges[at].answer, since),
  }));
  const release = { commit, environment: SETTINGS, credentials, routes, commands, settings };
  writeFileSync(join(out, "release.json"), `${JSON.stringify(release, null, 2)}\n`);
  writeFileSync(join(out, "openapi.json"), `${JSON.stringify(description, withoutProse)}\n`);
  writeFileSync(join(out, "exchanges.ndjson"), lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
  console.log(`Recorded ${routes.length} routes and ${lines.length} exchanges in ${out}.`);
} finally {
  scratch.remove();
}
