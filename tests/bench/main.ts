// See docs/performance.md. BENCH_DIR keeps the seeded database and Directus for the next run.
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { leaseEmbeddedDatabase } from "@/lib/server/platform/embedded-postgres/lease";
import { againstPeer } from "./against-peer";
import { browser } from "./browser";
import { duplicates } from "./duplicates";
import { files } from "./files";
import { lists } from "./lists";
import { million } from "./million";
import { neighbours } from "./neighbours";
import { routes } from "./routes";
import { soak } from "./soak";

const USUAL = { load: againstPeer, lists, browser, files };
const PARTS = { ...USUAL, million, soak, neighbours, routes, duplicates };

const { values, positionals } = parseArgs({
  args: process.argv.slice(3),
  allowPositionals: true,
  options: { peer: { type: "boolean" }, only: { type: "string" } },
});
const names = positionals.length > 0 ? positionals : Object.keys(USUAL);
if (names.some((name) => !PARTS[name])) throw new Error(`The parts are ${Object.keys(PARTS).join(", ")}.`);

const folder = resolve(process.env.BENCH_DIR ?? mkdtempSync(join(tmpdir(), "muster-bench-")));
mkdirSync(folder, { recursive: true });
const { url, release } = await leaseEmbeddedDatabase(
  { dataFolder: join(folder, "postgres"), postgresBin: process.env.MUSTER_POSTGRES_BIN },
  { report() {} },
  () => {},
);
try {
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
  for (const name of names) await PARTS[name]({ folder, postgresUrl: url, withPeer: values.peer, only: values.only });
} finally {
  await release();
  if (!process.env.BENCH_DIR) rmSync(folder, { recursive: true, force: true });
}
