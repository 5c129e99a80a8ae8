import { randomUUID } from "node:crypto";
import * as z from "zod";
import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { MONTHLY_ON, REPEATS, WEEKDAYS, type ListedOccurrence } from "@/lib/contracts/occurrence";
import { childrenOf, textOf, writeComponent } from "@/lib/formats/ical/component";
import {
  changeSeries,
  findCounterpart,
  findFollowing,
  findInstance,
  newSeries,
  removeOccurrence,
  requireInstance,
} from "@/lib/formats/ical/edit-series";
import type { Instance, Series } from "@/lib/formats/ical/series";
import { hasEarlier, splitSeries } from "@/lib/formats/ical/split-series";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { allowOnly, readFlag, readWholeNumber, refuseParameter } from "@/lib/resources/lists/parameters";
import { checkValue, parseShape } from "@/lib/resources/schemas/schema";
import { shortText } from "@/lib/resources/schemas/structures";
import { limits } from "@/lib/resources/values/limits";
import { ianaZone } from "@/lib/resources/values/time-zones";
import type { Access } from "@/lib/server/core/access/access";
import { countingNumber } from "@/lib/server/core/records/write-record";
import { runtime } from "@/lib/server/platform/runtime";
import { fingerprint } from "@/lib/server/platform/secrets";
import { ownCalendar } from "./import-calendar";
import { pathFor, requireWritable, saveEvent, storedAt, type Home } from "./save-event";
import { seriesOf } from "./store-events";
import { gistOf, recordChange } from "./undo-change";

const time = z
  .union([z.iso.date(), z.iso.datetime({ offset: true, local: true })], { error: () => t("calendar.input.time") })
  .refine((text) => text >= "1000" && text < "9000", { error: () => t("calendar.input.year") });
const occurrenceId = time.refine((text) => !/T[\d:.]+$/.test(text), { error: () => t("calendar.input.recurrenceId") });
const email = z
  .string()
  .refine((text) => "value" in checkValue({ name: "", label: "", type: "email", required: true }, text), {
    error: () => t("calendar.input.email"),
  });
const repeat = z.union([
  z.enum(REPEATS).transform((frequency) => ({ frequency })),
  z
    .strictObject({
      frequency: z.enum(REPEATS).optional(),
      interval: z.int().min(1).max(999).optional(),
      weekdays: z.array(z.enum(WEEKDAYS)).min(1).max(7).optional(),
      monthlyOn: z.enum(MONTHLY_ON).optional(),
      until: z.iso
        .date()
        .refine((text) => text >= "1000" && text < "9000", { error: () => t("calendar.input.year") })
        .nullish(),
      count: z.int().min(1).max(9_999).nullish(),
    })
    .refine(({ until, count }) => !until || !count, { error: () => t("calendar.input.untilOrCount") })
    .refine(({ frequency, interval, weekdays, monthlyOn }) => frequency ?? !(interval ?? weekdays ?? monthlyOn), {
      error: () => t("calendar.input.frequency"),
    }),
]);
const details = z.strictObject({
  title: shortText,
  start: time,
  end: time.optional(),
  location: z.string().max(limits.shortText).nullish(),
  description: z.string().max(limits.longText).nullish(),
  attendees: z.array(email).max(1_000).optional(),
  allDay: z.boolean().optional(),
  repeat: repeat.nullish(),
  timeZone: z
    .string()
    .refine(ianaZone, { error: () => t("calendar.input.timeZone") })
    .default("UTC"),
});
export const eventCreation = details.extend({
  calendarId: countingNumber.nullish(),
});
export const eventChange = details.partial({ title: true, start: true }).extend({
  version: countingNumber,
  recurrenceId: occurrenceId.nullish(),
  isForAll: z.boolean().default(false),
  isForFollowing: z.boolean().default(false),
});

function checkAllDay({ allDay, start }: { allDay?: boolean | undefined; start?: string | undefined }): void {
  if (allDay !== undefined && start && allDay !== (start.length === 10))
    throw fieldProblem(422, [["start", message("calendar.event.allDayMismatch")]]);
}

interface Written extends Partial<ListedOccurrence> {
  /** By which the change can be undone. */
  changeId: number;
  /** The changed occurrences for which a new rule had no place. */
  dropped?: number;
}

async function present(
  calendarId: number,
  path: string,
  timeZone: string,
  find: (series: Series) => Promise<Instance | undefined>,
): Promise<ListedOccurrence | null> {
  const event = await storedAt(calendarId, path);
  const series = event?.fault === null ? seriesOf(event.ics, ianaZone(timeZone)) : undefined;
  const instance = series && (await find(series));
  return event && instance
    ? { ...series.present(instance), layer: "events", id: event.id, version: event.version, calendarId }
    : null;
}

const itsFirst = (series: Series): Promise<Instance | undefined> => findInstance(series, null);

/** The same for the same parts, so that a request which is sent again names the same event. */
const uidFor = (...parts: unknown[]): string => Buffer.from(fingerprint(JSON.stringify(parts))).toString("hex", 0, 20);

/** Gives false if the event is there already: an earlier try has arrived, though its answer did not. */
async function add(calendar: Home, path: string, ics: string): Promise<boolean> {
  if (await saveEvent(calendar, { path, etag: null }, ics)) return true;
  if (await storedAt(calendar.id, path)) return false;
  throw new Problem(502, message("calendar.server.eventRefused"));
}

async function replace(calendar: Home, path: string, ics: string): Promise<void> {
  const earlier = await storedAt(calendar.id, path);
  if (earlier && gistOf(earlier.ics) !== gistOf(ics)) await saveEvent(calendar, earlier, ics);
}

export async function createEvent(access: Access, input: unknown, idempotencyKey?: string | null): Promise<Written> {
  access.requireView(CALENDAR_VIEW, "create");
  const { calendarId, ...given } = parseShape(eventCreation, input);
  checkAllDay(given);
  const { pool, prisma } = runtime();
  const uid = idempotencyKey ? uidFor(access.actor.userId, idempotencyKey) : randomUUID();
  const ics = writeComponent(await newSeries(uid, given));
  const id = calendarId ?? (await ownCalendar(pool, "Muster"));
  const calendar = requireWritable(await prisma.calendar.findUnique({ where: { id }, include: { account: true } }));
  const path = pathFor(calendar, uid);
  // What the user has corrected since a lost try counts, unless others may have seen that event and worked on it.
  const isKnown = !!(await storedAt(id, path));
  if (!(await add(calendar, path, ics)) && !isKnown) await replace(calendar, path, ics);
  const changeId = await recordChange(access, "create", id, [{ path, before: null }]);
  return { ...(await present(id, path, given.timeZone, itsFirst)), changeId };
}

interface Target {
  id: number;
  version: number;
  recurrenceId?: string | null | undefined;
  isForAll?: boolean;
  isForFollowing: boolean;
  timeZone: string;
}

/** What is left of an event, if anything, and a series that takes over from it. */
interface Rewritten {
  kept?: Series | undefined;
  added?: Series;
}

async function refuseClash(calendarId: number, path: string, target: Target): Promise<never> {
  const { recurrenceId, isForAll, isForFollowing, timeZone } = target;
  const current = await present(calendarId, path, timeZone, async (series) => {
    const counterpart = recurrenceId ? await findCounterpart(series, recurrenceId) : undefined;
    if (counterpart) return counterpart;
    if (!recurrenceId || isForAll) return itsFirst(series);
    return isForFollowing ? findFollowing(series, recurrenceId) : undefined;
  });
  const what = !current && (await storedAt(calendarId, path)) ? "occurrence" : "event";
  throw new Problem(
    409,
    current ? message("calendar.event.changedMeanwhile") : message("calendar.event.deletedMeanwhile", { what }),
    { current },
  );
}

async function rewrite(
  access: Access,
  action: "update" | "delete",
  target: Target,
  edit: (series: Series) => Promise<Rewritten>,
): Promise<{ calendarId: number; path: string; changeId: number }> {
  const event = await runtime().prisma.calendarEvent.findFirst({
    where: { id: target.id, firstAt: { not: null } },
    include: { calendar: { include: { account: true } } },
  });
  if (!event) throw new Problem(404, message("calendar.event.notFound"));
  const series = seriesOf(event.ics, ianaZone(target.timeZone));
  if (childrenOf(series.calendar, "VEVENT").some((one) => series.isPrivate(one)))
    throw new Problem(403, message("calendar.event.isPrivate"));
  const [calendar, { calendarId }] = [requireWritable(event.calendar), event];
  if (target.version !== event.version) return refuseClash(calendarId, event.path, target);
  const { kept, added } = await edit(series);
  // The new series comes first. Should the second write fail, occurrences are then doubled for a while, and not lost.
  const path = added ? pathFor(calendar, textOf(added.events[0], "UID") ?? "") : event.path;
  const isRetry = !!added && !(await add(calendar, path, writeComponent(added.calendar)));
  if (isRetry) await replace(calendar, path, writeComponent(added.calendar));
  const ics = kept && writeComponent(kept.calendar);
  if (!(await saveEvent(calendar, event, ics))) {
    // The other one who was first may be this very request, sent before and never answered.
    const theirs = (await storedAt(calendarId, event.path))?.ics;
    const isEnded = isRetry && theirs && !(await findFollowing(seriesOf(theirs), target.recurrenceId ?? ""));
    if (!isEnded && gistOf(theirs) !== gistOf(ics)) {
      const surplus = added && (await storedAt(calendarId, path));
      if (surplus) await saveEvent(calendar, surplus, undefined);
      return refuseClash(calendarId, event.path, target);
    }
  }
  const written = [{ path: event.path, before: event.ics }, ...(added ? [{ path, before: null }] : [])];
  return { calendarId, path, changeId: await recordChange(access, action, calendarId, written) };
}

/** With `isForFollowing`, ends the series before the occurrence and gives the rest. From the first one on, that is all of it. */
async function splitOff(
  series: Series,
  { id, version, recurrenceId, isForFollowing }: Target,
): Promise<Series | undefined> {
  if (!isForFollowing) return undefined;
  const { key } = await requireInstance(series, recurrenceId);
  if (!series.master || key === undefined || !(await hasEarlier(series, key))) return undefined;
  return splitSeries(series, series.master, key, uidFor(textOf(series.master, "UID"), id, version, key));
}

export async function changeEvent(access: Access, id: number, input: unknown): Promise<Written> {
  access.requireView(CALENDAR_VIEW, "update");
  const { version, recurrenceId, isForAll, isForFollowing, timeZone, ...given } = parseShape(eventChange, input);
  checkAllDay(given);
  if (isForAll && isForFollowing) throw fieldProblem(422, [["isForFollowing", message("calendar.event.twoScopes")]]);
  const target = { id, version, recurrenceId, isForAll, isForFollowing, timeZone };
  const isWhole = isForAll || isForFollowing;
  let dropped = 0;
  const { calendarId, path, changeId } = await rewrite(access, "update", target, async (series) => {
    const added = await splitOff(series, target);
    dropped = await changeSeries(added ?? series, { ...given, timeZone }, recurrenceId, isWhole);
    return { kept: series, added };
  }).catch((error: unknown) => {
    if (error instanceof Problem && error.status === 409) error.members.yours = given;
    throw error;
  });
  const saved = await present(calendarId, path, timeZone, (series) =>
    findInstance(series, isWhole ? null : recurrenceId),
  );
  return { ...saved, changeId, ...(dropped > 0 && { dropped }) };
}

export function parseDeletion(parameters: URLSearchParams): Omit<Target, "id"> {
  allowOnly(parameters.keys(), ["version", "recurrenceId", "isForFollowing", "timeZone"]);
  const version =
    readWholeNumber(parameters, "version") ?? refuseParameter("version", message("calendar.event.versionMissing"));
  const [recurrenceId, isForFollowing] = [parameters.get("recurrenceId"), readFlag(parameters, "isForFollowing")];
  if ((recurrenceId || isForFollowing) && !occurrenceId.safeParse(recurrenceId).success)
    refuseParameter("recurrenceId", message("calendar.event.unknownRecurrenceId"));
  return { version, recurrenceId, isForFollowing, timeZone: parameters.get("timeZone") ?? "UTC" };
}

/** Gives the id by which it can be undone. */
export async function deleteEvent(access: Access, target: Target): Promise<number> {
  access.requireView(CALENDAR_VIEW, "delete");
  const { changeId } = await rewrite(access, "delete", target, async (series) => {
    const { recurrenceId, isForFollowing } = target;
    const isLeft = isForFollowing
      ? await splitOff(series, target)
      : recurrenceId && (await removeOccurrence(series, recurrenceId));
    return { kept: isLeft ? series : undefined };
  });
  return changeId;
}
