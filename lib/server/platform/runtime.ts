import type { RateLimiterMemory } from "rate-limiter-flexible";
import type { Settings } from "./config/settings";
import type { ShippedFiles } from "./config/shipped-files";
import type { PrismaClient } from "./db/generated/client";
import type { Notifications } from "./db/notifications";
import type { Database } from "./open-database";

/** What a running Muster has one of. */
export interface Runtime extends Pick<Database, "pool" | "direct" | "health"> {
  settings: Settings;
  /** Protects session cookies. */
  secret: string;
  /** Starts every `musterRef`. */
  mark: string;
  shipped: ShippedFiles;
  /** Counts each caller's requests of the present minute. */
  rateLimiter: RateLimiterMemory;
  notifications: Notifications;
  /** Draws on `pool`. */
  prisma: PrismaClient;
}

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterRuntime?: Runtime };

export function runtime(): Runtime {
  if (!shared.musterRuntime) throw new Error("Muster is not running. Start it with `npm start` or `npm run dev`.");
  return shared.musterRuntime;
}

export function setRuntime(value: Runtime): void {
  shared.musterRuntime = value;
}
