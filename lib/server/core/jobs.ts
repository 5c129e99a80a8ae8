import type { JobState } from "@/lib/contracts/job";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { query, sql } from "../platform/db/sql";
import { inTransaction } from "../platform/db/transaction";
import { UNFINISHED } from "../platform/jobs/job-runner";
import { runtime } from "../platform/runtime";
import { userIdOf, type Access } from "./access/access";

const MOST_WAITING = 10;

export function enqueue(
  access: Access,
  kind: string,
  payload: object,
  parts: readonly Buffer[] = [],
): Promise<JobState> {
  const userId = userIdOf(access);
  return inTransaction(runtime().pool, async (tx) => {
    const [job] = await query<{ id: number }>(
      tx,
      sql`INSERT INTO "Job" (kind, "userId", payload) SELECT ${kind}, ${userId}, ${JSON.stringify(payload)}
          WHERE (SELECT count(*) FROM "Job" WHERE "userId" = ${userId} AND ${UNFINISHED}) < ${MOST_WAITING}
          RETURNING id, pg_notify('muster_jobs', '')`,
    );
    if (!job)
      throw new Problem(429, message("platform.jobs.tooMany", { count: MOST_WAITING }), {}, { "Retry-After": "30" });
    for (const [number, bytes] of parts.entries())
      await query(tx, sql`INSERT INTO "JobPart" VALUES (${job.id}, ${number}, ${bytes})`);
    return { id: job.id, status: "queued", progress: null };
  });
}

/** A job is its owner's alone. */
export async function readJob(access: Access, id: number): Promise<JobState> {
  const [job] = await query<JobState & { outcome: object | null }>(
    runtime().pool,
    sql`SELECT id, status, progress, outcome FROM "Job" WHERE id = ${id} AND "userId" = ${userIdOf(access)}`,
  );
  if (!job) throw new Problem(404, message("platform.jobs.notFound"));
  const { outcome, ...state } = job;
  return { ...state, ...outcome };
}

/** A job that has ended stays as it is, and the answer says so. */
export async function cancelJob(access: Access, id: number): Promise<JobState> {
  await query(
    runtime().pool,
    sql`UPDATE "Job" SET status = 'cancelled' WHERE id = ${id} AND "userId" = ${userIdOf(access)} AND ${UNFINISHED}
        RETURNING pg_notify('muster_jobs', id::text)`,
  );
  return readJob(access, id);
}
