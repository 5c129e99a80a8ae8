import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";

export function ensureDataFolder(folder: string): void {
  try {
    // Others may pass through but not list it, since under root PostgreSQL runs as another account.
    mkdirSync(folder, { recursive: true, mode: 0o711 });
  } catch (error) {
    throw new Error(t("settings.dataFolder", { folder, cause: messageOf(error) }), { cause: error });
  }
}

/** A random secret, made on first use and kept in a file that only its owner can read. */
export function storedSecret(folder: string, name: string): string {
  const file = join(folder, name);
  if (!existsSync(file)) {
    ensureDataFolder(folder);
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, randomBytes(32).toString("base64url"), { mode: 0o600, flush: true });
    try {
      // Unlike a rename, this fails if another process got there first, so both end up with the same secret.
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readFileSync(file, "utf8").trim();
}
