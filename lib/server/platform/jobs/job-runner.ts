// A runner does one job at a time. A job belongs to whoever holds its advisory lock, which PostgreSQL frees the
// moment that instance dies, so another takes the job up without waiting for a lease to run out.
import type { Progress } from "@/lib/contracts/job";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { faultOfDatabase, isDatabaseDown } from "../db/errors";
import { query, sql } from "../db/sql";
import type { Transaction } from "../db/transaction";
import { releaseMemory, runFor, userCaller } from "../fair-share/caller";
import { logError } from "../log/log";
import { problemDocument } from "../problem-document";
import { runtime } from "../runtime";

interface Claimed {
  id: number;
  userId: number | null;
  payload: unknown;
  attempts: number;
}

const JOB_LOCKS = 7_001;
const LOOK_EVERY_MS = 3_000;
const MOST_ATTEMPTS = 3;
const RETENTION = "24 hours";

/** The user who was served longest ago comes first, so that one user's queue does not hold up another's job. */
async function claim(lock: Transaction, kind: string): Promise<Claimed | undefined> {
  for (const { id } of await query<{ id: number }>(
    lock,
    sql`SELECT id FROM "Job" waiting WHERE ${UNFINISHED} AND kind = ${kind}
        ORDER BY (SELECT max(id) FROM "Job" begun WHERE "userId" = waiting."userId" AND NOT ${UNFINISHED}) NULLS FIRST, id`,
  )) {
    const [job] = await query<Claimed>(
      lock,
      sql`UPDATE "Job" SET status = 'running', attempts = attempts + 1
          WHERE id = ${id} AND ${UNFINISHED} AND (SELECT pg_try_advisory_lock(${JOB_LOCKS}, ${id}))
          RETURNING id, "userId", payload, attempts`,
    );
    if (job) return job;
  }
  return undefined;
}

async function end(db: Transaction, id: number, status: string, outcome: object): Promise<boolean> {
  const ended = await query(
    db,
    sql`UPDATE "Job" SET status = ${status}, outcome = ${JSON.stringify(outcome)} WHERE id = ${id} AND status = 'running' RETURNING id`,
  );
  return ended.length > 0;
}

async function loadParts(db: Transaction, id: number): Promise<Buffer[]> {
  const parts: Buffer[] = [];
  for (;;) {
    const [part] = await query<{ bytes: Buffer }>(
      db,
      sql`SELECT bytes FROM "JobPart" WHERE "jobId" = ${id} AND number = ${parts.length}`,
    );
    if (!part) return parts;
    parts.push(part.bytes);
  }
}

async function perform(lock: Transaction, job: Claimed, handler: JobHandler, signal: AbortSignal): Promise<void> {
  const { id, userId, payload, attempts } = job;
  const caller = userCaller(userId);
  let reported: Promise<unknown> = Promise.resolve();
  function onProgress(progress: Progress): void {
    const update = sql`UPDATE "Job" SET progress = ${JSON.stringify(progress)} WHERE id = ${id}`;
    reported = reported.then(() => query(lock, update)).catch(() => undefined);
  }
  async function finish(tx: Transaction, report: object): Promise<void> {
    await reported;
    if (!(await end(tx, id, "done", { report }))) throw new Problem(409, message("platform.jobs.cancelled"));
  }
  try {
    if (attempts > MOST_ATTEMPTS) throw new Problem(500, message("platform.jobs.interrupted"));
    const parts = await loadParts(lock, id);
    await runFor(caller, () => handler({ userId, payload, parts, signal, onProgress, finish }));
  } catch (error) {
    await reported;
    // It is cancelled, or else left as it is for the next attempt.
    if (signal.aborted || isDatabaseDown(error)) return;
    if (!(error instanceof Problem)) logError(`job ${id}`, error);
    const problem =
      error instanceof Problem ? error : new Problem(500, faultOfDatabase(error) ?? message("platform.failed"));
    await end(lock, id, "failed", { problem: problemDocument(problem) });
  } finally {
    releaseMemory(caller);
  }
}

/** Gives the function that stops it. A job that is cut short by that is taken up again later. */
export function startJobRunner(kind: string, handler: JobHandler): () => Promise<void> {
  const { pool, direct, notifications } = runtime();
  let current: { id: number; controller: AbortController } | undefined;
  let working: Promise<void> | undefined;
  let [isStopped, isWanted] = [false, false];

  async function runNext(): Promise<boolean> {
    const tidied = sql`WITH spent AS (DELETE FROM "JobPart" WHERE "jobId" IN (SELECT id FROM "Job" WHERE NOT ${UNFINISHED})),
      old AS (DELETE FROM "Job" WHERE NOT ${UNFINISHED} AND "createdAt" < now() - ${RETENTION}::interval)
      SELECT FROM "Job" WHERE ${UNFINISHED} AND kind = ${kind} LIMIT 1`;
    if ((await query(pool, tidied)).length === 0) return false;
    const lock = await direct.connect();
    const controller = new AbortController();
    // With its connection the lock is gone, and the job may already be another instance's.
    lock.once("error", () => controller.abort());
    try {
      const job = await claim(lock, kind);
      if (!job || isStopped) return false;
      current = { id: job.id, controller };
      await perform(lock, job, handler, controller.signal);
      return true;
    } finally {
      current = undefined;
      lock.release(true);
    }
  }

  async function work(): Promise<void> {
    while (isWanted && !isStopped) {
      isWanted = false;
      if (await runNext()) isWanted = true;
    }
  }

  function wake(): void {
    isWanted = true;
    working ??= work()
      .catch((error: unknown) => {
        if (!isDatabaseDown(error)) logError("looking for jobs", error);
      })
      .finally(() => (working = undefined));
  }

  const timer = setInterval(wake, LOOK_EVERY_MS);
  const unsubscribe = notifications.subscribe({
    channel: "muster_jobs",
    onMessage: (cancelled) => (Number(cancelled) === current?.id ? current.controller.abort() : wake()),
  });
  wake();
  return async () => {
    isStopped = true;
    clearInterval(timer);
    unsubscribe();
    current?.controller.abort();
    await working;
  };
}

export interface Job {
  userId: number | null;
  payload: unknown;
  parts: Buffer[];
  /** Aborts when the job is cancelled or this instance stops. */
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
  /** Must be called inside the transaction that does the work. The two then commit together, so a job is done once. */
  finish: (tx: Transaction, result: object) => Promise<void>;
}

export type JobHandler = (job: Job) => Promise<void>;

export const UNFINISHED = sql`status IN ('queued', 'running')`;
