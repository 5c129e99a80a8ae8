// A file is claimed by renaming it into `work`, stored under that claim, and then archived. Whatever a crash leaves in
// `work` goes through the last two steps again, and the claim keeps it from being stored twice.
import { isUtf8 } from "node:buffer";
import { lstat, open, readdir, readFile, rename } from "node:fs/promises";
import { sep } from "node:path";
import { t } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { operatorAccess } from "@/lib/server/core/access/access";
import { runtime } from "@/lib/server/platform/runtime";
import { loadAgreements } from "./agreements";
import { ediPath, ensureFolders, flushFolder, moveUnlessGone, unlessGone } from "./folders";
import { receiveFile } from "./receive";
import { freshName } from "./translate";

/** How long a file must stay the same. One that does not end in an IEA gets longer, as its writer may only be pausing. */
export const QUIET_MS = { whole: 2_000, unfinished: 7_000 };

let seen = new Map<string, { state: string; since: number }>();

async function endsInTrailer(path: string, size: number): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(256), 0, 256, Math.max(0, size - 256)).finally(() => file.close());
  return /IEA\W\d+\W\d+\W*$/.test(buffer.toString("latin1").replace(/[\0\r\n]/g, ""));
}

/** A name that is not UTF-8 cannot be opened as text, so it is first given in UTF-8, as if it had been Latin-1. */
async function namesIn(): Promise<string[]> {
  const names = await readdir(ediPath("in"), "buffer");
  const { mask } = runtime().settings.edi;
  for (const name of names.filter((one) => !isUtf8(one) && mask.test(one.toString("latin1")))) {
    const mended = name.toString("latin1");
    if (names.some((other) => other.toString() === mended)) continue;
    await unlessGone(rename(Buffer.concat([Buffer.from(ediPath("in") + sep), name]), ediPath("in", mended)));
  }
  return names.map(String).filter((name) => mask.test(name));
}

async function quietFiles(): Promise<string[]> {
  const [before, quiet] = [seen, [] as { name: string; time: number }[]];
  seen = new Map();
  for (const name of await namesIn()) {
    const found = await unlessGone(lstat(ediPath("in", name)));
    if (!found?.isFile()) continue;
    const state = [found.ino, found.size, found.mtimeMs].join();
    const since = before.get(name)?.state === state ? (before.get(name)?.since ?? 0) : Date.now();
    seen.set(name, { state, since });
    const age = Date.now() - since;
    if (
      age >= QUIET_MS.unfinished ||
      (age >= QUIET_MS.whole && (await endsInTrailer(ediPath("in", name), found.size).catch(() => false)))
    )
      quiet.push({ name, time: found.mtimeMs });
  }
  // A change to an order must not overtake the order.
  return quiet.sort((a, b) => a.time - b.time).map(({ name }) => name);
}

async function takeIn(claim: string): Promise<void> {
  const [path, name] = [ediPath("work/in", claim), claim.replace(/^[^.]*\./, "")];
  const isTooLarge = ((await unlessGone(lstat(path)))?.size ?? 0) > limits.ediBytes;
  const bytes = isTooLarge ? Buffer.alloc(0) : await unlessGone(readFile(path));
  if (!bytes) return;
  const refusal = isTooLarge && t("edi.errors.fileTooLarge", { megabytes: limits.ediBytes / MEGABYTE, name: claim });
  await receiveFile(operatorAccess(), { name, bytes, claim, ...(refusal && { refusal }) });
  await moveUnlessGone(path, ediPath("archive", claim));
}

/** Leaves every file where it is until an agreement exists. A file that fails does not hold up the others. */
export async function takeFiles(signal?: AbortSignal): Promise<void> {
  await ensureFolders();
  const [quiet, claims] = [await quietFiles(), await readdir(ediPath("work/in"))];
  if (quiet.length + claims.length === 0 || (await loadAgreements(runtime().pool)).length === 0) return;
  for (const name of quiet) {
    const claim = freshName("in", Buffer.from(name).subarray(-150).toString());
    await moveUnlessGone(ediPath("in", name), ediPath("work/in", claim));
    claims.push(claim);
  }
  for (const folder of ["in", "work/in"] as const) await flushFolder(ediPath(folder));
  const faults: unknown[] = [];
  for (const claim of claims) if (!signal?.aborted) await takeIn(claim).catch((error: unknown) => faults.push(error));
  if (faults.length > 0) throw faults[0];
}
