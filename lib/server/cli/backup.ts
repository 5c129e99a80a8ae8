import { existsSync, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { t } from "@/lib/messages/translate";
import { synchroniseViews } from "../core/access/synchronise-views";
import { checkBackup } from "../platform/backup/backup-file";
import { dumpDatabase } from "../platform/backup/dump-database";
import { restoreDatabase } from "../platform/backup/restore-database";
import type { Settings } from "../platform/config/settings";
import { isOwnSecret } from "../platform/db/installation";
import { hasDatabase, openDatabase } from "../platform/open-database";
import { runtime } from "../platform/runtime";
import { asOperator } from "./as-operator";
import { requireFolderOf, saveFile } from "./save-file";
import { clearProgress, interruption, showProgress } from "./terminal";

/** It does not migrate, so a new release can back up the old database before it first starts. */
export async function backup(settings: Settings, file: string): Promise<void> {
  requireFolderOf(file);
  if (!hasDatabase(settings)) {
    throw new Error(t("command.backup.noDatabase", { folder: settings.dataFolder }));
  }
  const outcome = existsSync(file) ? "replaced" : "written";
  const signal = interruption();
  const { direct, close } = await openDatabase(settings, { report: showProgress });
  const packed = pipeline(dumpDatabase(direct, showProgress), createGzip({ level: 4 }), () => undefined);
  await saveFile(packed, file, signal).finally(close).finally(clearProgress);
  console.log(t(`command.backup.${outcome}`, { file, size: Math.ceil(statSync(file).size / 1024) }));
}

export async function restore(settings: Settings, file: string, force: boolean): Promise<void> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Error(t("command.noFile", { file }));
  showProgress(t("command.backup.checking"));
  const header = await checkBackup(file);
  const hasItsSecret = await asOperator(settings, async (_access, signal) => {
    const { direct, secret } = runtime();
    await restoreDatabase(direct, file, header, { force, signal, onProgress: showProgress });
    await synchroniseViews();
    return isOwnSecret(direct, secret);
  });
  console.log(t("command.backup.restored", { createdAt: header.createdAt }));
  if (!hasItsSecret) console.log(t("platform.otherSecret"));
}
