// A file is written under another name until it is whole. It holds people's data, so it must not outlast a killed command.
import { spawn } from "node:child_process";
import { readdir, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { DAY } from "@/lib/resources/values/time-zones";
import { errorCode } from "../platform/db/errors";

export const partialOf = (file: string): string => `${file}.muster-${process.pid}.partial`;

const REMOVE_AT_END_OF_INPUT = `process.stdin.resume().on("close", () => fs.rmSync(process.argv[1], { force: true }))`;

/** Leaves a process behind that removes the file when this one ends, however it ends. Gives the function that dismisses it. */
export function removeOnExit(partial: string): () => void {
  const watcher = spawn(process.execPath, ["--eval", REMOVE_AT_END_OF_INPUT, "--", partial], {
    stdio: ["pipe", "ignore", "ignore"],
    env: { NODE_ENV: process.env.NODE_ENV, SystemRoot: process.env.SystemRoot },
    detached: true,
    windowsHide: true,
  });
  watcher.on("error", () => undefined);
  return () => void watcher.kill();
}

function hasEnded(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}

/**
 * Clears the file's folder of what a power cut or a killed container has left. The writer of another file may be on
 * another machine, so that goes only after a day without a write.
 */
export async function removeAbandoned(file: string): Promise<void> {
  for (const name of await readdir(dirname(file)).catch(() => [])) {
    const [, target, isMarked, pid] = /^(.+)\.(muster-)?(\d+)\.partial$/.exec(name) ?? [];
    if (!target) continue;
    const path = join(dirname(file), name);
    const isIdle = await stat(path).then(
      ({ mtimeMs }) => Date.now() - mtimeMs > DAY,
      () => false,
    );
    if ((target === basename(file) && hasEnded(Number(pid))) || (isMarked && isIdle))
      await rm(path).catch(() => undefined);
  }
}
