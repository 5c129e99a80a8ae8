import { join } from "node:path";
import { keptSecret } from "../../lib/server/config/data-folder";
import { leaseEmbeddedDatabase } from "../../lib/server/db/embedded/lease";
import { provideCluster } from "../../lib/server/db/embedded/provide-cluster";
import { migrateUp } from "../../lib/server/db/migrate";
import { createPool } from "../../lib/server/db/pool";
import { copyDataFolder, createDatabase } from "./database";
import { scratchFolder } from "./scratch";

const report = () => {};

/** One embedded PostgreSQL for the whole run, and the patterns that `ready-made.ts` copies. */
export default async function setup(project) {
  const folder = scratchFolder();
  const [pattern, dataFolder] = ["pattern", "shared"].map((name) => join(folder.path, name));
  const postgresBin = process.env.MUSTER_POSTGRES_BIN;
  await provideCluster(join(pattern, "postgres"), keptSecret(pattern, "database-password"), postgresBin, report);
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
