import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureDataFolder } from "./data-folder";
import type { Settings } from "./settings";

const fileOf = ({ dataFolder }: Settings): string => join(dataFolder, "address");

/** Lets a command print links to a server that was started with --port. */
export function rememberAddress(settings: Settings, address: string): void {
  if (settings.origin) return;
  ensureDataFolder(settings.dataFolder);
  writeFileSync(fileOf(settings), address);
}

/** Where links point. It never comes from a request, whose `Host` anyone can choose. */
export function publicAddress(settings: Settings): string {
  if (settings.origin) return settings.origin;
  return existsSync(fileOf(settings)) ? readFileSync(fileOf(settings), "utf8") : `http://127.0.0.1:${settings.port}`;
}
