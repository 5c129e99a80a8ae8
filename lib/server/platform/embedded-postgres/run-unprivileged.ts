import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lchownSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { t } from "@/lib/messages/translate";
import { errorCode } from "../db/errors";
import { programOf, type Build } from "./builds";

/** PostgreSQL refuses to run as root, so under root it runs as `nobody`. */
const NOBODY = 65_534;
const isRoot = process.getuid?.() === 0;

export function giveToPostgres(path: string): void {
  if (isRoot) lchownSync(path, NOBODY, NOBODY);
}

/** What root has copied or unpacked belongs to root, and PostgreSQL would refuse it. */
export function adoptFolder(cluster: string): void {
  const { uid, mode } = statSync(cluster);
  if (isRoot && uid === 0) {
    for (const name of readdirSync(cluster, { recursive: true, encoding: "utf8" })) giveToPostgres(join(cluster, name));
    giveToPostgres(cluster);
  }
  if (process.platform !== "win32" && (mode & 0o027) !== 0) chmodSync(cluster, 0o700);
}

function othersCanReach(path: string): boolean {
  const parent = dirname(path);
  return parent === path || ((statSync(parent).mode & 0o001) !== 0 && othersCanReach(parent));
}

/** Lets `nobody` pass through folders that are closed to it, without changing those folders. */
const THROUGH_CLOSED_FOLDERS = [
  `--reuid=${NOBODY}`,
  `--regid=${NOBODY}`,
  "--clear-groups",
  // Otherwise access(), by which PostgreSQL checks its own programs, would not count the capability.
  "--securebits=+no_setuid_fixup",
  "--inh-caps=+dac_read_search",
  "--ambient-caps=+dac_read_search",
];

/** Windows ends a program with these, and no word, where a library is missing (…135), too old (…139) or crashes (…005). */
const BAD_LIBRARY = /\b0xC0000(135|139|005)\b/i;

export function describeFailure(name: string, printed: string, status: number | null, signal: string | null): string {
  const ending =
    status === null
      ? signal
        ? t("platform.postgres.endedBy", { signal })
        : t("platform.postgres.endedBySignal")
      : t("platform.postgres.endedWith", { status: status > 255 ? `0x${status.toString(16).toUpperCase()}` : status });
  const reason = printed.trim().replace(/\s+/g, " ") || ending;
  const failure = t("platform.postgres.failed", { name, reason });
  return BAD_LIBRARY.test(reason) ? `${failure} ${t("platform.postgres.libraryNeeded")}` : failure;
}

/** Runs one of PostgreSQL's programs on a cluster, and gives what it printed to standard error. */
export async function runUnprivileged(build: Build, name: string, flags: string[], cluster: string): Promise<string> {
  const program = programOf(build, name);
  const options = {
    cwd: cluster,
    // In a variable the path passes through no shell. The rest of the environment holds secrets, and stays here.
    env: {
      NODE_ENV: process.env.NODE_ENV,
      PATH: process.env.PATH,
      SystemRoot: process.env.SystemRoot,
      ComSpec: process.env.ComSpec,
      LC_ALL: "C",
      LD_LIBRARY_PATH: build.libraries,
      PGDATA: cluster,
    },
    windowsHide: true,
  };
  const needsSetpriv = isRoot && !(othersCanReach(program) && othersCanReach(cluster));
  const child = needsSetpriv
    ? spawn("setpriv", [...THROUGH_CLOSED_FOLDERS, program, ...flags], options)
    : spawn(program, flags, isRoot ? { ...options, uid: NOBODY, gid: NOBODY } : options);
  let printed = "";
  child.stdout.resume();
  child.stderr.on("data", (chunk: Buffer) => (printed += chunk.toString()));
  // Not "close": on Windows the server that pg_ctl leaves behind keeps the pipes open.
  const [status, signal] = (await once(child, process.platform === "win32" ? "exit" : "close").catch(
    (error: unknown) => {
      if (!needsSetpriv || errorCode(error) !== "ENOENT") throw error;
      throw new Error(t("platform.postgres.asRoot"));
    },
  )) as [number | null, string | null];
  child.stdout.destroy();
  child.stderr.destroy();
  if (status !== 0) throw new Error(describeFailure(name, printed, status, signal));
  return printed;
}
