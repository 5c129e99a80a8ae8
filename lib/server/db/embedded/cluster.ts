import { once } from "node:events";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join, resolve } from "node:path";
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

/** Builds the cluster aside and moves it into place, so that an interrupted first start leaves no half of one. */
export async function createCluster(build: Build, cluster: string, password: string): Promise<void> {
  const workshop = mkdtempSync(`${cluster}-new-`);
  try {
    const passwordFile = join(workshop, "password");
    const draft = join(workshop, "cluster");
    writeFileSync(passwordFile, password, { mode: 0o600 });
    [workshop, passwordFile].forEach(giveToPostgres);
    const locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=und"];
    const account = [`--username=${DATABASE_USER}`, "--pwfile=password", "--auth=scram-sha-256"];
    const initialise = (...more: string[]): Promise<void> =>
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

function readIfPresent(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return undefined;
  }
}

/** After a restart of the machine or container, another program may have the same process id. */
function isPostgres(pid: number): boolean {
  if (process.platform === "linux") return readIfPresent(`/proc/${pid}/cmdline`)?.includes("postgres") ?? false;
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The port of the server on this cluster, if one runs. Clears away a lock file that is not that server's. */
export function runningPort(cluster: string): number | undefined {
  const lockFile = join(cluster, "postmaster.pid");
  const [pid, folder, , port] = readIfPresent(lockFile)?.split(/\r?\n/) ?? [];
  if (!folder || !port) return undefined;
  const cameWithACopy = resolve(folder) !== cluster && existsSync(folder);
  if (!cameWithACopy && isPostgres(Number(pid))) return Number(port);
  rmSync(lockFile, { force: true });
  return undefined;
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
  const lines = readIfPresent(join(cluster, LOG_FILE))?.trim().split("\n").slice(-5) ?? [];
  return lines.findLast((line) => /FATAL|PANIC/.test(line))?.replace(/^.*(FATAL|PANIC):\s*/, "");
}
