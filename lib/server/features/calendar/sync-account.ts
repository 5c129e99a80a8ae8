import { messageOf, Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { MINUTE } from "@/lib/resources/values/time-zones";
import type { Calendar, CalendarAccount } from "@/lib/server/platform/db/generated/client";
import { inBatches, query, sql } from "@/lib/server/platform/db/sql";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import type { JobHandler } from "@/lib/server/platform/jobs/job-runner";
import { logError } from "@/lib/server/platform/log/log";
import { runtime } from "@/lib/server/platform/runtime";
import { announceCalendarChange } from "./announce-change";
import { connect } from "./connect";
import { CredentialsRefused, type Dav } from "./dav";
import { listCalendars, type RemoteCalendar } from "./discover";
import { askForEvents, listChanges } from "./remote-changes";
import { remoteFault, ServerBusy } from "./send";
import { describe, forgetSyncToken, storeEvents, type Described } from "./store-events";

const EVERY_MINUTES = 5;
const LONGEST_REST_MINUTES = 60;
const LONGEST_SYNC_MS = 10 * MINUTE;
const EVENTS_PER_REQUEST = 100;
/** After so many failed syncs in a row, a fault is no longer taken for one that will pass. */
const STUCK_AFTER = 3;

/**
 * Stores events as they come. Deletions and the token are saved last and together. An event that the server refuses holds
 * back only the token, so that it is asked for again.
 */
async function syncCalendar(
  dav: Dav,
  { id, syncToken, ctag }: Calendar,
  remote: RemoteCalendar,
  isStuck: boolean,
): Promise<void> {
  const [{ pool, prisma }, url] = [runtime(), new URL(remote.url)];
  const stored = await prisma.calendarEvent.findMany({ where: { calendarId: id }, select: { path: true, etag: true } });
  const held = new Map(stored.map(({ path, etag }) => [path, etag]));
  // Xandikos answers 500 to a token that it does not know. That is worth a full listing once there is something to find.
  const hasChanged = remote.ctag !== undefined && remote.ctag !== ctag;
  const listing = await listChanges(dav, url, syncToken, hasChanged || isStuck);
  const gone = [...held.keys()].filter(
    (path) => listing.etags.get(path) === null || (listing.isWhole && !listing.etags.has(path)),
  );
  const changed = [...listing.etags]
    .filter(([path, etag]) => etag !== null && etag !== held.get(path))
    .map(([path]) => path);
  let [missing, isPartial, hasAdded] = [0, false, false];
  for (const paths of inBatches(changed, EVENTS_PER_REQUEST)) {
    const answers = await askForEvents(dav, url, paths);
    const events: Described[] = [];
    for (const path of paths) {
      const answer = answers.get(path);
      if (typeof answer === "object") events.push(await describe(answer));
      else if (answer === "gone") gone.push(path);
      else if (answer !== "empty") missing++;
      isPartial ||= !answer;
    }
    if (!hasAdded && events.some(({ path }) => !held.has(path))) {
      hasAdded = true;
      await forgetSyncToken(pool, id);
    }
    await storeEvents(pool, id, events);
  }
  const fault = missing > 0 && remoteFault(message("calendar.sync.eventsMissing", { host: url.host, count: missing }));
  if (fault && isPartial && !isStuck) throw fault;
  const kept = hasAdded ? { syncToken: null, ctag: null } : { syncToken, ctag };
  const reached = fault ? kept : { syncToken: listing.syncToken, ctag: remote.ctag ?? null };
  await query(
    pool,
    sql`WITH deleted AS (DELETE FROM "CalendarEvent" WHERE "calendarId" = ${id} AND path = ANY(${gone}::text[]))
        UPDATE "Calendar" SET "syncToken" = ${reached.syncToken}, ctag = ${reached.ctag} WHERE id = ${id} AND "isSynced"`,
  );
  if (fault) throw fault;
}

/** Adds the calendars that are new on the server, not yet synced, and takes over names and rights. */
export async function noteCalendars(accountId: number, found: RemoteCalendar[]): Promise<void> {
  const distinct = [...new Map(found.map((calendar) => [calendar.url, calendar])).values()];
  await query(
    runtime().pool,
    sql`WITH found AS (SELECT url, name, "isReadOnly" FROM json_populate_recordset(NULL::"Calendar", ${JSON.stringify(distinct)}::json)),
        dropped AS (DELETE FROM "Calendar" WHERE "accountId" = ${accountId} AND NOT "isSynced" AND url NOT IN (SELECT url FROM found)),
        known AS (UPDATE "Calendar" c SET name = f.name, "isReadOnly" = f."isReadOnly" FROM found f WHERE "accountId" = ${accountId} AND c.url = f.url RETURNING c.url)
        INSERT INTO "Calendar" ("accountId", url, name, "isReadOnly")
        SELECT ${accountId}, * FROM found WHERE url NOT IN (SELECT url FROM known) ON CONFLICT DO NOTHING`,
  );
}

/** One calendar's failure does not stop the others, unless it is about the whole account. */
async function syncCalendars(account: CalendarAccount, signal: AbortSignal): Promise<void> {
  const dav = await connect(account, signal);
  const found = await listCalendars(dav, account.homeUrl);
  await noteCalendars(account.id, found);
  const faults: string[] = [];
  for (const calendar of await runtime().prisma.calendar.findMany({
    where: { accountId: account.id, isSynced: true },
  })) {
    const remote = found.find(({ url }) => url === calendar.url);
    try {
      if (!remote) throw remoteFault(message("calendar.sync.noLongerListed"));
      if (calendar.syncToken || remote.ctag !== calendar.ctag)
        await syncCalendar(dav, calendar, remote, account.failures >= STUCK_AFTER);
    } catch (error) {
      if (!(error instanceof Problem) || error instanceof CredentialsRefused || error instanceof ServerBusy)
        throw error;
      faults.push(t("calendar.sync.inCalendar", { calendar: quote(calendar.name), fault: error.message }));
    }
  }
  if (faults.length > 0) throw remoteFault(message("calendar.sync.failed", { faults: faults.slice(0, 3).join(" ") }));
}

/** A failure lengthens the rest before the next try. Refused credentials are not tried again, which could lock the account. */
export async function syncAccount(id: number, stopping: AbortSignal): Promise<void> {
  const { calendarAccount } = runtime().prisma;
  const account = await calendarAccount.findUnique({ where: { id } });
  if (!account) return;
  const deadline = AbortSignal.timeout(LONGEST_SYNC_MS);
  const where = { id, sealedSecret: account.sealedSecret };
  try {
    await syncCalendars(account, AbortSignal.any([stopping, deadline]));
    await calendarAccount.updateMany({ where, data: { lastSuccessAt: new Date(), lastError: null, failures: 0 } });
  } catch (error) {
    stopping.throwIfAborted();
    const isExpected = error instanceof Problem || deadline.aborted;
    if (!isExpected) logError(`syncing calendar account ${id}`, error);
    const usualRest = Math.min(EVERY_MINUTES * 2 ** account.failures, LONGEST_REST_MINUTES) * MINUTE;
    const rest = Math.max(usualRest, error instanceof ServerBusy ? error.waitMs : 0);
    const lastError = deadline.aborted
      ? t("calendar.sync.tooSlow")
      : isExpected
        ? messageOf(error)
        : t("calendar.sync.crashed");
    const nextSyncAt = error instanceof CredentialsRefused ? null : new Date(Date.now() + rest);
    await calendarAccount.updateMany({ where, data: { lastError, nextSyncAt, failures: { increment: 1 } } });
  }
}

/** On the account `a`: a job for it waits or runs. */
export const HAS_JOB = sql`EXISTS (SELECT FROM "Job" WHERE kind = 'calendar' AND status IN ('queued', 'running') AND (payload ->> 'accountId')::int = a.id)`;

/** Queues a job for each account that is due. The update makes sure that only one instance does. */
export async function queueDueSyncs(): Promise<void> {
  await query(
    runtime().pool,
    sql`WITH due AS (
          UPDATE "CalendarAccount" a SET "nextSyncAt" = now() + ${`${EVERY_MINUTES} minutes`}::interval
          WHERE "nextSyncAt" <= now() + interval '1 millisecond' AND NOT ${HAS_JOB} RETURNING id
        ) INSERT INTO "Job" (kind, payload) SELECT 'calendar', json_build_object('accountId', id) FROM due RETURNING pg_notify('muster_jobs', '')`,
  );
}

export const runSyncJob: JobHandler = async ({ payload, signal, finish }) => {
  await syncAccount((payload as { accountId: number }).accountId, signal);
  await inTransaction(runtime().pool, (tx) => finish(tx, {}));
  await announceCalendarChange(runtime().pool);
  await queueDueSyncs();
};
