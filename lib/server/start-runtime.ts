import { PrismaPg } from "@prisma/adapter-pg";
import { keptSecret } from "./config/data-folder";
import type { Settings } from "./config/settings";
import { findShippedFiles } from "./config/shipped-files";
import { PrismaClient } from "./db/generated/client";
import { installationMark } from "./db/installation";
import { migrateUp } from "./db/migrate";
import { Notifications } from "./db/notifications";
import { openDatabase, type OpenOptions } from "./db/open-database";
import { synchroniseViews } from "./identity/synchronise-views";
import { setRuntime } from "./runtime";

/** Opens the database and brings it up to date. Resolves to the function that closes it again. */
export async function startRuntime(settings: Settings, options: OpenOptions): Promise<() => Promise<void>> {
  const { pool, close: closeDatabase } = await openDatabase(settings, options);
  const notifications = new Notifications(pool);
  const close = (): Promise<void> => notifications.close().finally(closeDatabase);
  try {
    await migrateUp(pool, options.report);
    setRuntime({
      settings,
      secret: settings.secret ?? keptSecret(settings.dataFolder, "auth-secret"),
      mark: await installationMark(pool),
      shipped: findShippedFiles(),
      pool,
      notifications,
      prisma: new PrismaClient({ adapter: new PrismaPg(pool) }),
    });
    await synchroniseViews();
  } catch (error) {
    await close();
    throw error;
  }
  return close;
}
