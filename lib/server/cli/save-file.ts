import { createWriteStream, statSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { t } from "@/lib/messages/translate";
import { partialOf, removeAbandoned, removeOnExit } from "./partial-files";

export function requireFolderOf(file: string): void {
  if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory())
    throw new Error(t("command.noFolder", { folder: dirname(file) }));
  if (statSync(file, { throwIfNoEntry: false })?.isFile() === false) throw new Error(t("command.notAFile", { file }));
}

/** The file appears whole or not at all, and only its owner may read it. */
export async function saveFile(
  chunks: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
  file: string,
  signal: AbortSignal,
): Promise<void> {
  await removeAbandoned(file);
  const partial = partialOf(file);
  const dismiss = removeOnExit(partial);
  try {
    await pipeline(chunks, createWriteStream(partial, { mode: 0o600, flush: true }), { signal });
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true }).finally(dismiss);
  }
}
