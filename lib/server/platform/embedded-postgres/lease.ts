import { realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import pg from "pg";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { ensureDataFolder, storedSecret } from "../config/data-folder";
import type { Settings } from "../config/settings";
import { errorCode } from "../db/errors";
import type { OpenOptions } from "../db/pool";
import { query, sql } from "../db/sql";
import { logError } from "../log/log";
import type { Build } from "./builds";
import * as postgres from "./cluster";
import { runningPort } from "./lock-file";
import { provideCluster } from "./provide-cluster";
import { refreshCollations } from "./refresh-collations";
import { adoptFolder } from "./run-unprivileged";

// Advisory locks. PostgreSQL frees them when their holder's connection ends, so `kill -9` leaves none behind.
const IN_USE = 1;
const SERVED = 2;

const PATIENCE_MS = 15_000;
const RETRY_MS = 200;
const WRONG_PASSWORD = "28P01";

async function tryLock(holder: pg.Client, lock: number): Promise<boolean> {
  const [result] = await query<{ taken: boolean }>(holder, sql`SELECT pg_try_advisory_lock(0, ${lock}) AS taken`);
  return result?.taken ?? false;
}

/** In its own words, since one that was running already may be of another build. */
async function describeServer(holder: pg.Client): Promise<string> {
  const [server] = await query<{ version: string; folder: string }>(
    holder,
    sql`SELECT split_part(current_setting('server_version'), ' ', 1) AS version, setting AS folder
        FROM pg_config WHERE name = 'BINDIR'`,
  );
  return server ? t("platform.postgres.using", server) : t("platform.postgres.usingUnknown");
}

async function attach(url: string): Promise<pg.Client> {
  const holder = new pg.Client({ connectionString: url }).on("error", () => undefined);
  try {
    await holder.connect();
    await query(holder, sql`SELECT pg_advisory_lock_shared(0, ${IN_USE})`);
    return holder;
  } catch (error) {
    await holder.end();
    throw error;
  }
}

/** Another process may be starting or stopping the server at this moment, so a failure is tried again for a while. */
async function startOrAdopt(
  build: Build,
  cluster: string,
  password: string,
): Promise<{ url: string; holder: pg.Client }> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      if (!runningPort(cluster)) await postgres.startCluster(build, cluster);
      const port = runningPort(cluster);
      if (!port) throw new Error(t("platform.postgres.stoppedAgain"));
      const url = `postgresql://${postgres.DATABASE_USER}:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres?sslmode=disable`;
      return { url, holder: await attach(url) };
    } catch (error) {
      if (Date.now() > deadline || errorCode(error) === WRONG_PASSWORD) {
        const cause = postgres.lastFatalMessage(cluster) ?? messageOf(error);
        throw new Error(t("platform.postgres.unusable", { cluster, cause }), { cause: error });
      }
      await pause(RETRY_MS);
    }
  }
}

/** The server and any number of commands share one PostgreSQL: the first to come starts it, the last to go stops it. */
export async function leaseEmbeddedDatabase(
  { dataFolder, postgresBin }: Pick<Settings, "dataFolder" | "postgresBin">,
  { report, asServer }: OpenOptions,
  onRestart: (url: string) => void,
): Promise<{ url: string; release: () => Promise<void> }> {
  ensureDataFolder(dataFolder);
  const cluster = join(realpathSync(dataFolder), "postgres");
  const password = storedSecret(dataFolder, "database-password");
  const build = await provideCluster(cluster, password, postgresBin, report);
  if (asServer && !runningPort(cluster)) report(t("platform.postgres.starting"));
  adoptFolder(cluster);
  const first = await startOrAdopt(build, cluster, password);
  let { holder } = first;
  let [isReleased, reviving] = [false, Promise.resolve()];

  /** A server whose PostgreSQL has died starts it again, on whichever port is free then. */
  async function revive(): Promise<void> {
    while (!isReleased) {
      try {
        const next = await startOrAdopt(build, cluster, password);
        holder = next.holder.once("end", () => void (reviving = revive()));
        onRestart(next.url);
        await tryLock(holder, SERVED).catch(() => false);
        return;
      } catch (error) {
        logError("starting PostgreSQL again", error);
        await pause(5 * RETRY_MS);
      }
    }
  }
  if (asServer) holder.once("end", () => void (reviving = revive()));

  async function release(): Promise<void> {
    isReleased = true;
    await reviving;
    // Letting go comes first, so that of two who leave together one is the last.
    const isLast = await query(holder, sql`SELECT pg_advisory_unlock_all()`).then(
      () => tryLock(holder, IN_USE),
      () => false,
    );
    if (isLast) await postgres.stopCluster(build, cluster);
    await holder.end();
  }

  try {
    if (asServer && !(await tryLock(holder, SERVED)))
      throw new Error(t("platform.postgres.folderInUse", { folder: dataFolder }));
    if (asServer) report(await describeServer(holder));
    await refreshCollations(holder, report);
  } catch (error) {
    await release();
    throw error;
  }
  return { url: first.url, release };
}
