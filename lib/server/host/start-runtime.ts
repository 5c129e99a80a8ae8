import { PrismaPg } from "@prisma/adapter-pg";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { synchroniseViews } from "../core/access/synchronise-views";
import { liveTopics } from "../core/feature";
import { storedSecret } from "../platform/config/data-folder";
import type { Settings } from "../platform/config/settings";
import { findShippedFiles } from "../platform/config/shipped-files";
import { PrismaClient } from "../platform/db/generated/client";
import { installationMark } from "../platform/db/installation";
import { migrateUp } from "../platform/db/migrate";
import { Notifications } from "../platform/db/notifications";
import type { OpenOptions } from "../platform/db/pool";
import { openDatabase } from "../platform/open-database";
import { setRuntime } from "../platform/runtime";

/** Opens the database and brings it up to date, after `installFeatures`. Resolves to the function that closes it again. */
export async function startRuntime(settings: Settings, options: OpenOptions): Promise<() => Promise<void>> {
  const { pool, direct, health, schema, close: closeDatabase } = await openDatabase(settings, options);
  const notifications = new Notifications(
    direct,
    liveTopics().map(({ channel }) => channel),
  );
  const close = (): Promise<void> => notifications.close().finally(closeDatabase);
  try {
    await migrateUp(direct, options.report);
    setRuntime({
      settings,
      secret: settings.secret ?? storedSecret(settings.dataFolder, "auth-secret"),
      mark: await installationMark(pool),
      shipped: findShippedFiles(),
      rateLimiter: new RateLimiterMemory({ points: settings.rateLimit, duration: 60 }),
      pool,
      direct,
      health,
      notifications,
      prisma: new PrismaClient({ adapter: new PrismaPg(pool, { schema }) }),
    });
    await synchroniseViews();
  } catch (error) {
    await close();
    throw error;
  }
  return close;
}
