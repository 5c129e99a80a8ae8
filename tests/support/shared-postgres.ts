import { leaseEmbeddedDatabase } from "@/lib/server/platform/embedded-postgres/lease";
import { withoutFsync } from "./database";
import { scratchFolder } from "./scratch";

/** One embedded PostgreSQL for the whole run. Each test file makes its own database in it. */
export default async function setup(project) {
  const folder = scratchFolder();
  const { url, release } = await leaseEmbeddedDatabase(
    { dataFolder: folder.path, postgresBin: process.env.MUSTER_POSTGRES_BIN },
    { report() {} },
    () => {},
  );
  await withoutFsync(url);
  project.provide("postgresUrl", url);
  return () => release().finally(folder.remove);
}
