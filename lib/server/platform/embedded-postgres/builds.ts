import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { t } from "@/lib/messages/translate";
import { OLDEST_POSTGRESQL } from "../db/inspect-server";

/** Where one build of PostgreSQL has its programs, and its libraries if it does not find them itself. */
export interface Build {
  programs: string;
  libraries?: string;
}

export const programOf = ({ programs }: Build, name: string): string =>
  join(programs, process.platform === "win32" ? `${name}.exe` : name);

/** Undefined if the build is not there, or has only the client's programs. */
export async function majorOf(build: Build): Promise<number | undefined> {
  if (!["initdb", "pg_ctl", "postgres"].every((name) => existsSync(programOf(build, name)))) return undefined;
  const { stdout } = await promisify(execFile)(programOf(build, "pg_ctl"), ["--version"]).catch(() => ({ stdout: "" }));
  return Number(/\(PostgreSQL\) (\d+)/.exec(stdout)?.[1]) || undefined;
}

/** @param needed the major version that made the cluster, if it exists */
export async function chosenBuild(programs: string, needed?: number): Promise<Build> {
  const major = await majorOf({ programs });
  if (!major) throw new Error(t("platform.postgres.invalidFolder"));
  if (major < OLDEST_POSTGRESQL) throw new Error(t("platform.postgres.tooOld", { major, oldest: OLDEST_POSTGRESQL }));
  if (needed && major !== needed) throw new Error(t("platform.postgres.otherVersion", { major, needed }));
  return { programs };
}
