import { setTimeout as pause } from "node:timers/promises";
import { indexCustomFields } from "../core/custom-fields/index-fields";
import { prune } from "../core/history/prune";
import { rereadBrokenEvents } from "../features/calendar/reread-events";
import { queueDueSyncs, runSyncJob } from "../features/calendar/sync-account";
import { sendFiles } from "../features/edi/send-files";
import { takeFiles } from "../features/edi/take-files";
import { runImportJob } from "../features/imports/import-job";
import { isDatabaseDown } from "../platform/db/errors";
import { startJobRunner } from "../platform/jobs/job-runner";
import type { JobHandler } from "../platform/jobs/jobs";
import { logError } from "../platform/log/log";

/** Each kind has its own runner, so that a slow calendar server or a dry run holds up no import. */
const handlers: Record<string, JobHandler> = { import: runImportJob, "dry run": runImportJob, calendar: runSyncJob };

/** Every instance runs these, so each must be safe beside itself. */
interface Round {
  name: string;
  restMs: number;
  run: (signal: AbortSignal) => Promise<void>;
}

const rounds: Round[] = [
  { name: "queueing calendar syncs", restMs: 20_000, run: queueDueSyncs },
  { name: "reading broken events again", restMs: 86_400_000, run: rereadBrokenEvents },
  { name: "taking EDI files", restMs: 1_000, run: takeFiles },
  { name: "sending EDI files", restMs: 5_000, run: sendFiles },
  { name: "indexing custom fields", restMs: 5_000, run: indexCustomFields },
  { name: "pruning", restMs: 3_600_000, run: prune },
];

async function repeat({ name, restMs, run }: Round, signal: AbortSignal): Promise<void> {
  let lastFault = "";
  do {
    try {
      await run(signal);
      lastFault = "";
    } catch (error) {
      if (!signal.aborted && !isDatabaseDown(error) && String(error) !== lastFault) logError(name, error);
      lastFault = String(error);
    }
  } while (await pause(restMs, true, { signal }).catch(() => false));
}

/** Gives the function that stops it. */
export function startBackgroundWork(): () => Promise<void> {
  const stopping = new AbortController();
  const stopJobs = Object.entries(handlers).map(([kind, handler]) => startJobRunner(kind, handler));
  const running = rounds.map((round) => repeat(round, stopping.signal));
  return async () => {
    stopping.abort();
    await Promise.all([...stopJobs.map((stop) => stop()), ...running]);
  };
}
