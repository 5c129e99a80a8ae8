import { mkdir, open, rename } from "node:fs/promises";
import { join } from "node:path";
import { errorCode } from "@/lib/server/platform/db/errors";
import { runtime } from "@/lib/server/platform/runtime";

/** `work` holds files on their way in or out. All of these must be on one file system, for renaming to be atomic. */
const FOLDERS = ["in", "out", "out/acks", "archive", "work/in", "work/out"] as const;

export const ediPath = (folder: (typeof FOLDERS)[number], ...names: string[]): string =>
  join(runtime().settings.edi.folder, folder, ...names);

export async function ensureFolders(): Promise<void> {
  for (const folder of FOLDERS) await mkdir(ediPath(folder), { recursive: true });
}

/** Gives undefined where the file is gone, as when another instance was first. */
export const unlessGone = <Result>(work: Promise<Result>): Promise<Result | undefined> =>
  work.catch((error: unknown) => {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  });

export const moveUnlessGone = (from: string, to: string): Promise<void> => unlessGone(rename(from, to));

/** Makes a folder's new names survive a power cut. Windows needs no such step, and has none. */
export async function flushFolder(path: string): Promise<void> {
  if (process.platform === "win32") return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
