import * as z from "zod";
import {
  accountFields,
  CALENDAR_VIEW,
  type AccountInfo,
  type CalendarInfo,
  type CalendarOverview,
} from "@/lib/contracts/calendar";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { parseFields, parseShape } from "@/lib/resources/schemas/schema";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { seal } from "@/lib/server/platform/secrets";
import { announceCalendarChange } from "./announce-change";
import { davWith } from "./connect";
import { CredentialsRefused } from "./dav";
import { findHome, listCalendars } from "./discover";
import { googleClient, redeemConsent } from "./google";
import { HAS_JOB, noteCalendars, queueDueSyncs } from "./sync-account";

/** To connect an account is to bring events in. */
export const MANAGING = { view: CALENDAR_VIEW, action: "import" } as const;

const requireManager = (access: Access): void => access.requireView(MANAGING.view, MANAGING.action);
const noAccount = (): Problem => new Problem(404, message("calendar.account.notFound"));

export async function describeCalendars(access: Access): Promise<CalendarOverview> {
  access.requireView(CALENDAR_VIEW, "read");
  const { pool } = runtime();
  const accounts = await query<AccountInfo>(
    pool,
    sql`SELECT id, name, ${access.can(MANAGING.view, MANAGING.action) ? sql`url, username,` : sql``} username IS NULL AS "isGoogle",
          ${HAS_JOB} OR coalesce("nextSyncAt" <= now(), false) AS "isSyncing", "nextSyncAt" IS NULL AS "isPaused", "lastSuccessAt", "lastError"
        FROM "CalendarAccount" a ORDER BY id`,
  );
  const calendars = await query<CalendarInfo>(
    pool,
    sql`SELECT c.id, "accountId", name, "isSynced", "isReadOnly", count("firstAt") AS events, count(fault) AS "brokenEvents"
        FROM "Calendar" c LEFT JOIN "CalendarEvent" ON "calendarId" = c.id
        WHERE "isSynced" OR ${access.can(MANAGING.view, MANAGING.action)} GROUP BY c.id ORDER BY c.id`,
  );
  return { accounts, calendars, hasGoogle: !!googleClient() };
}

async function describeAccount(access: Access, id: number): Promise<AccountInfo & { calendars: CalendarInfo[] }> {
  const { accounts, calendars } = await describeCalendars(access);
  const account = accounts.find((one) => one.id === id);
  if (!account) throw noAccount();
  return { ...account, calendars: calendars.filter(({ accountId }) => accountId === id) };
}

/** Nothing is stored until the server has taken the credentials. The same account again gets the new ones. */
async function saveAccount(given: {
  name: string;
  url: string;
  username: string | null;
  secret: string;
}): Promise<number> {
  const { name, url, username, secret } = given;
  const dav = await davWith(username, secret);
  const homeUrl = await findHome(dav, new URL(url));
  const found = await listCalendars(dav, homeUrl);
  const { calendarAccount } = runtime().prisma;
  const data = {
    name,
    url,
    username,
    homeUrl,
    sealedSecret: seal(secret),
    lastError: null,
    failures: 0,
    nextSyncAt: new Date(),
  };
  const known = await calendarAccount.findFirst({ where: { homeUrl, username } });
  const { id } = await (known
    ? calendarAccount.update({ where: { id: known.id }, data })
    : calendarAccount.create({ data }));
  await noteCalendars(id, found);
  await queueDueSyncs();
  await announceCalendarChange(runtime().pool);
  return id;
}

export async function addAccount(access: Access, input: unknown): Promise<AccountInfo> {
  requireManager(access);
  const values = parseFields(accountFields, input) as {
    name: string | null;
    url: string;
    username: string;
    password: string;
  };
  const url = values.url.includes("://") ? values.url : `https://${values.url}`;
  if (!URL.canParse(url)) throw fieldProblem(422, [["url", message("calendar.account.notAnAddress")]]);
  const id = await saveAccount({
    name: values.name ?? new URL(url).hostname,
    url,
    username: values.username,
    secret: values.password,
  }).catch((error: unknown) => {
    throw error instanceof Problem
      ? fieldProblem(422, [[error instanceof CredentialsRefused ? "password" : "url", error.detail]])
      : error;
  });
  return describeAccount(access, id);
}

/** Gives the page to go back to. It has no text of the answer's, which anyone could put there. */
export async function addGoogleAccount(access: Access, origin: string, answer: URLSearchParams): Promise<string> {
  requireManager(access);
  try {
    await saveAccount({ ...(await redeemConsent(access, origin, answer)), username: null });
    return `${CALENDAR_VIEW}?accounts=open`;
  } catch (error) {
    if (error instanceof Problem) return `${CALENDAR_VIEW}?accounts=${error.status === 502 ? "unreached" : "refused"}`;
    throw error;
  }
}

/** Only Muster's copies go. Nothing is deleted on the server. */
export async function removeAccount(access: Access, id: number): Promise<void> {
  requireManager(access);
  if ((await runtime().prisma.calendarAccount.deleteMany({ where: { id } })).count === 0) throw noAccount();
  await announceCalendarChange(runtime().pool);
}

export async function syncSoon(access: Access, id: number): Promise<AccountInfo> {
  requireManager(access);
  await query(runtime().pool, sql`UPDATE "CalendarAccount" SET "nextSyncAt" = now() WHERE id = ${id}`);
  await queueDueSyncs();
  await announceCalendarChange(runtime().pool);
  return describeAccount(access, id);
}

export async function chooseCalendar(access: Access, id: number, input: unknown): Promise<AccountInfo> {
  requireManager(access);
  const { isSynced } = parseShape(z.strictObject({ isSynced: z.boolean() }), input);
  const [changed] = await query<{ accountId: number }>(
    runtime().pool,
    sql`WITH changed AS (
          UPDATE "Calendar" SET "isSynced" = ${isSynced}, "syncToken" = NULL, ctag = NULL WHERE id = ${id} AND "accountId" IS NOT NULL RETURNING id, "accountId"
        ), emptied AS (DELETE FROM "CalendarEvent" WHERE "calendarId" IN (SELECT id FROM changed) AND NOT ${isSynced})
        SELECT "accountId" FROM changed`,
  );
  if (!changed) throw new Problem(404, message("calendar.account.noSuchCalendar"));
  await announceCalendarChange(runtime().pool);
  return (isSynced ? syncSoon : describeAccount)(access, changed.accountId);
}

export async function removeOwnCalendar(access: Access, id: number): Promise<void> {
  access.requireView(CALENDAR_VIEW, "delete");
  const { count } = await runtime().prisma.calendar.deleteMany({ where: { id, accountId: null } });
  if (count === 0) throw new Problem(404, message("calendar.own.notFound"));
  await announceCalendarChange(runtime().pool);
}
