import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function commandOf(pid: number): string {
  if (process.platform === "linux") return readFileSync(`/proc/${pid}/cmdline`, "utf8");
  const options = { encoding: "utf8", windowsHide: true } as const;
  return process.platform === "win32"
    ? execFileSync("tasklist", ["/FI", `PID eq ${pid}`, "/FO", "CSV", "/NH"], options)
    : execFileSync("ps", ["-p", String(pid), "-o", "comm="], options);
}

/** A server works in its cluster. Only Linux tells where a process works. */
function worksIn(pid: number, cluster: string): boolean {
  const [its, ours] = [statSync(`/proc/${pid}/cwd`), statSync(cluster)];
  return its.dev === ours.dev && its.ino === ours.ino;
}

/**
 * After a crash or a restart of the machine, another program may have the same process id, even another PostgreSQL. What
 * cannot be found out counts as a match, since two servers on one cluster would ruin it.
 */
const isServerOf = (cluster: string, pid: number): boolean =>
  attempt(() => process.kill(pid, 0)) === true &&
  attempt(() => commandOf(pid).includes("postgres")) !== false &&
  attempt(() => worksIn(pid, cluster)) !== false;

/** The port of the server on this cluster, if one runs. Clears away a lock file that is not that server's. */
export function runningPort(cluster: string): number | undefined {
  const lockFile = join(cluster, "postmaster.pid");
  const [pid, folder, , port] = attempt(() => readFileSync(lockFile, "utf8"))?.split(/\r?\n/) ?? [];
  if (!folder || !port) return undefined;
  const cameWithACopy = resolve(folder) !== cluster && existsSync(folder);
  if (!cameWithACopy && isServerOf(cluster, Number(pid))) return Number(port);
  rmSync(lockFile, { force: true });
  return undefined;
}
