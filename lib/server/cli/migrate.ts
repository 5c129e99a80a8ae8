import type { Pool } from "pg";
import { t } from "@/lib/messages/translate";
import type { Settings } from "../platform/config/settings";
import { migrateDown, migrateUp, migrationStatus } from "../platform/db/migrate";
import { openDatabase } from "../platform/open-database";
import { clearProgress, interruption, showProgress } from "./terminal";

export const migrationSteps = {
  async status(pool: Pool): Promise<string> {
    const migrations = await migrationStatus(pool);
    return migrations
      .map(({ name, applied }) => `${t(applied ? "command.migrate.applied" : "command.migrate.pending")}  ${name}`)
      .join("\n");
  },
  async up(pool: Pool): Promise<string> {
    const count = await migrateUp(pool, showProgress);
    return count > 0 ? t("command.migrate.done", { count }) : t("command.migrate.upToDate");
  },
  async down(pool: Pool, force: boolean): Promise<string> {
    const name = await migrateDown(pool, { force });
    return name ? t("command.migrate.tookBack", { name }) : t("command.migrate.noneApplied");
  },
};

export async function migrate(settings: Settings, step: keyof typeof migrationSteps, force: boolean): Promise<void> {
  // A migration runs to its end, so that PostgreSQL is stopped afterwards.
  interruption();
  const { direct, close } = await openDatabase(settings, { report: showProgress });
  const outcome = await migrationSteps[step](direct, force).finally(close).finally(clearProgress);
  console.log(outcome);
}
