import { once } from "node:events";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { t } from "@/lib/messages/translate";
import type { Build } from "./builds";
import { giveToPostgres, runUnprivileged } from "./run-unprivileged";

export const DATABASE_USER = "muster";
export const LOG_FILE = "server.log";

const CONFIGURATION = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
shared_buffers = 256MB
max_wal_size = 2GB
# Keeps people's data out of the log.
log_error_verbosity = terse
log_min_error_statement = panic
log_checkpoints = off
`;

/** The major version of PostgreSQL that made the cluster, if there is one. */
export const majorOfCluster = (cluster: string): number | undefined =>
  existsSync(join(cluster, "PG_VERSION")) ? Number(readFileSync(join(cluster, "PG_VERSION"), "utf8")) : undefined;

const EXTENSIONS = ["pg_trgm", "unaccent"];

/** Some systems package the extensions apart from the server. A build without ICU fails by itself, in initdb. */
async function requireExtensions(build: Build, folder: string): Promise<void> {
  const [, shared] = /^share_path=(.+)$/m.exec(await runUnprivileged(build, "initdb", ["--show"], folder)) ?? [];
  const missing = EXTENSIONS.find((name) => shared && !existsSync(join(shared, "extension", `${name}.control`)));
  if (missing) throw new Error(t("platform.postgres.noExtension", { extension: missing }));
}

/** Builds the cluster aside and moves it into place, so that an interrupted first start leaves no half of one. */
export async function createCluster(build: Build, cluster: string, password: string): Promise<void> {
  const workshop = mkdtempSync(`${cluster}-new-`);
  try {
    const passwordFile = join(workshop, "password");
    const draft = join(workshop, "cluster");
    writeFileSync(passwordFile, password, { mode: 0o600 });
    [workshop, passwordFile].forEach(giveToPostgres);
    await requireExtensions(build, workshop);
    const locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=und"];
    const account = [`--username=${DATABASE_USER}`, "--pwfile=password", "--auth=scram-sha-256"];
    const initialise = (...more: string[]): Promise<string> =>
      runUnprivileged(build, "initdb", ["--pgdata=cluster", ...locale, ...account, ...more], workshop);
    // The trigram index takes the system's word on what a letter is. Under plain C, other scripts are searched without it.
    await initialise("--lc-ctype=C.UTF-8").catch(() => initialise());
    appendFileSync(join(draft, "postgresql.conf"), CONFIGURATION);
    renameSync(draft, cluster);
  } catch (error) {
    if (majorOfCluster(cluster) === undefined) throw error;
  } finally {
    rmSync(workshop, { recursive: true, force: true });
  }
}

export async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

export async function startCluster(build: Build, cluster: string): Promise<void> {
  const flags = ["start", "--wait", "--timeout=600", `--log=${LOG_FILE}`, `--options=-p ${await freePort()}`];
  await runUnprivileged(build, "pg_ctl", flags, cluster);
}

export async function stopCluster(build: Build, cluster: string): Promise<void> {
  await runUnprivileged(build, "pg_ctl", ["stop", "--wait", "--mode=fast"], cluster);
}

/** Why the server last gave up, in its own words. */
export function lastFatalMessage(cluster: string): string | undefined {
  const log = join(cluster, LOG_FILE);
  const lines = existsSync(log) ? readFileSync(log, "utf8").trim().split("\n").slice(-5) : [];
  return lines.findLast((line) => /FATAL|PANIC/.test(line))?.replace(/^.*(FATAL|PANIC):\s*/, "");
}
