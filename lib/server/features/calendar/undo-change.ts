// Events have no history, since their server has the last word. For a day, a user's own change keeps the text from before it.
import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { childrenOf, parseCalendars, writeComponent, type Component } from "@/lib/formats/ical/component";
import { touch } from "@/lib/formats/ical/event-lines";
import { sequenceOf } from "@/lib/formats/ical/series";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Action } from "@/lib/resources/model/view";
import { userIdOf, type Access } from "@/lib/server/core/access/access";
import { runtime } from "@/lib/server/platform/runtime";
import { fingerprint } from "@/lib/server/platform/secrets";
import { requireWritable, saveEvent, storedAt } from "./save-event";

/** One event of a change. Null stands for none, before it was added or after it was deleted. */
interface Step {
  path: string;
  before: string | null;
  /** The gist of what was written. */
  after: string | null;
}

const BOOKKEEPING = ["DTSTAMP", "LAST-MODIFIED", "SEQUENCE"];

/** The same for two texts that say the same, in whatever order a server has put their lines. */
export function gistOf(ics: string | undefined): string | null {
  const linesIn = ({ lines, children }: Component): string =>
    [...lines.flatMap(({ name, text }) => (BOOKKEEPING.includes(name) ? [] : text)), ...children.map(linesIn)]
      .sort()
      .join("\n");
  return ics === undefined
    ? null
    : fingerprint(childrenOf(parseCalendars(ics)[0], "VEVENT").map(linesIn).sort().join("\n\n"));
}

/** Notes a change that has just been saved, and gives its id. */
export async function recordChange(
  access: Access,
  action: Action,
  calendarId: number,
  written: { path: string; before: string | null }[],
): Promise<number> {
  const steps = await Promise.all(
    written.map(async (step) => ({ ...step, after: gistOf((await storedAt(calendarId, step.path))?.ics) })),
  );
  const data = { calendarId, userId: userIdOf(access), action, steps };
  return (await runtime().prisma.calendarChange.create({ data, select: { id: true } })).id;
}

/** The earlier text, numbered above the present one, since other calendars ignore a lower SEQUENCE. */
function asNewest(earlier: string, present: string | undefined): string {
  const [calendar] = parseCalendars(earlier);
  if (!calendar) return earlier;
  const [newest] = childrenOf(parseCalendars(present ?? "")[0], "VEVENT").sort((a, b) => sequenceOf(b) - sequenceOf(a));
  for (const event of childrenOf(calendar, "VEVENT")) touch(event, newest);
  return writeComponent(calendar);
}

/** Writes the earlier text back, unless the event has been changed since, here or on its server. */
export async function undoCalendarChange(access: Access, id: number): Promise<void> {
  const { prisma } = runtime();
  const change = await prisma.calendarChange.findFirst({
    where: { id, userId: userIdOf(access) },
    include: { calendar: { include: { account: true } } },
  });
  if (!change) throw new Problem(404, message("calendar.undo.notFound"));
  access.requireView(CALENDAR_VIEW, change.action as Action);
  const calendar = requireWritable(change.calendar);
  const clash = new Problem(409, message("calendar.undo.changedSince"));
  const open: Step[] = [];
  for (const step of change.steps as unknown as Step[]) {
    const gist = gistOf((await storedAt(calendar.id, step.path))?.ics);
    // An undo that the server broke off may have done some steps.
    if (gist === step.after) open.push(step);
    else if (gist !== gistOf(step.before ?? undefined)) throw clash;
  }
  async function write(path: string, expected: string | null, ics: string | null | undefined): Promise<boolean> {
    // A refusal brings the server's version, which may differ in its ETag alone.
    for (let attempt = 0; attempt < 2; attempt++) {
      const held = await storedAt(calendar.id, path);
      if (gistOf(held?.ics) !== expected) break;
      if (await saveEvent(calendar, held ?? { path, etag: null }, ics ? asNewest(ics, held?.ics) : undefined))
        return true;
    }
    return false;
  }
  const undone: { path: string; ics: string | undefined }[] = [];
  for (const { path, before, after } of open) {
    const ics = (await storedAt(calendar.id, path))?.ics;
    if (await write(path, after, before)) undone.push({ path, ics });
    else {
      for (const step of undone)
        await write(step.path, gistOf((await storedAt(calendar.id, step.path))?.ics), step.ics);
      throw clash;
    }
  }
  await prisma.calendarChange.deleteMany({ where: { id } });
}
