// A partner may take a file the moment it appears, so its absence from `out` says nothing. Instead each file is written to
// `work` and noted as staged, and only then renamed. After a crash, a staged file that is no longer in `work` has been sent.
import { rename, stat, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { BATCH_BYTES } from "@/lib/server/platform/db/batches-by-size";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { logError } from "@/lib/server/platform/log/log";
import { runtime } from "@/lib/server/platform/runtime";
import { ediPath, ensureFolders, flushFolder, unlessGone } from "./folders";

const AT_ONCE = 100;

const stagedAt = (path: string): string => ediPath("work/out", basename(path));

/** All of the work ends before any failure is passed on, so that none of it outlives the rows' locks. */
async function allEnded(work: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(work);
  await Promise.all(work);
}

function stage(): Promise<number> {
  return inTransaction(runtime().pool, async (tx) => {
    const files = await query<{ path: string; content: string }>(
      tx,
      sql`UPDATE "EdiOutgoing" SET "isStaged" = true
          WHERE path = ANY(ARRAY(
            SELECT path FROM (
              SELECT path, sum(size) OVER (ROWS UNBOUNDED PRECEDING) - size AS before FROM (
                SELECT path, octet_length(content) AS size FROM "EdiOutgoing" WHERE NOT "isStaged" LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED
              ) AS next
            ) AS measured WHERE before < ${BATCH_BYTES}
          )) RETURNING path, content`,
    );
    await allEnded(files.map(({ path, content }) => writeFile(stagedAt(path), content, { flush: true })));
    await flushFolder(ediPath("work/out"));
    return files.length;
  });
}

function release(): Promise<number> {
  return inTransaction(runtime().pool, async (tx) => {
    const files = await query<{ path: string }>(
      tx,
      sql`DELETE FROM "EdiOutgoing" WHERE path = ANY(ARRAY(SELECT path FROM "EdiOutgoing" WHERE "isStaged" FOR UPDATE SKIP LOCKED)) RETURNING path`,
    );
    await allEnded(
      files.map(
        async ({ path }) => (await unlessGone(stat(stagedAt(path)))) && rename(stagedAt(path), ediPath("out", path)),
      ),
    );
    for (const folder of ["out", "out/acks", "work/out"] as const) await flushFolder(ediPath(folder));
    return files.length;
  });
}

export async function sendFiles(): Promise<void> {
  if ((await query(runtime().pool, sql`SELECT FROM "EdiOutgoing" LIMIT 1`)).length === 0) return;
  await ensureFolders();
  while ((await stage()) + (await release()) > 0);
}

/** What cannot be sent now stays in the database, and a later run sends it. */
export const trySending = (): Promise<unknown> =>
  sendFiles().catch((error: unknown) => logError("sending EDI files", error));
