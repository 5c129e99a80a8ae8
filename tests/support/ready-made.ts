// For tests that are about neither the first start nor what outlasts a crash.
import { inject } from "vitest";
import { copyDataFolder, createDatabase } from "./database";

/** A new database on the shared PostgreSQL, with every migration applied. Muster has never started on it. */
export const migratedDatabase = () => createDatabase(inject("postgresUrl"), `TEMPLATE ${inject("templateDatabase")}`);

/** Makes a data folder whose cluster is initialised and empty, and gives its path. */
export function withCluster(data) {
  copyDataFolder(inject("patternFolder"), data);
  return data;
}
