import { join } from "node:path";
import { storedSecret } from "@/lib/server/platform/config/data-folder";
import { migrateUp } from "@/lib/server/platform/db/migrate";
import { createPool } from "@/lib/server/platform/db/pool";
import { leaseEmbeddedDatabase } from "@/lib/server/platform/embedded-postgres/lease";
import { provideCluster } from "@/lib/server/platform/embedded-postgres/provide-cluster";
import { copyDataFolder, createDatabase } from "./database";
import { scratchFolder } from "./scratch";

const report = () => {};

/** One embedded PostgreSQL for the whole run, and the patterns that `ready-made.ts` copies. */
export default async function setup(project) {
  const folder = scratchFolder();
  const [pattern, dataFolder] = ["pattern", "shared"].map((name) => join(folder.path, name));
  const postgresBin = process.env.MUSTER_POSTGRES_BIN;
  await provideCluster(join(pattern, "postgres"), storedSecret(pattern, "database-password"), postgresBin, report);
  copyDataFolder(pattern, dataFolder);
  const { url, release } = await leaseEmbeddedDatabase({ dataFolder, postgresBin }, { report }, () => {});
  const template = await createDatabase(url);
  const pool = createPool(template);
  await migrateUp(pool, report).finally(() => pool.end());
  project.provide("postgresUrl", url);
  project.provide("templateDatabase", new URL(template).pathname.slice(1));
  project.provide("patternFolder", pattern);
  return () => release().finally(folder.remove);
}
