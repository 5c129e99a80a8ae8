// Events have no history, since their server has the last word. For a day, a user's own change keeps the text from before it.
import { childrenOf, lineOf, parseCalendars, writeComponent, type Component } from "@/lib/formats/ical/component";
import { touch } from "@/lib/formats/ical/event-lines";
import { CALENDAR_VIEW } from "@/lib/resources/calendar";
import { Problem } from "@/lib/resources/problem";
import type { Action } from "@/lib/resources/views";
import type { Access } from "../identity/access";
import { userIdOf } from "../identity/accounts/whose-account";
import { fingerprint } from "../identity/credentials/secrets";
import { runtime } from "../runtime";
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
function gistOf(ics: string | undefined): string | null {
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
  const sequenceOf = (event: Component): number => parseInt(lineOf(event, "SEQUENCE")?.value ?? "") || 0;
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
  if (!change) throw new Problem(404, "There is no such change of yours. One can be undone once, within a day.");
  access.requireView(CALENDAR_VIEW, change.action as Action);
  const calendar = requireWritable(change.calendar);
  const clash = new Problem(409, "Someone has changed this event since.");
  const open: Step[] = [];
  for (const step of change.steps as unknown as Step[]) {
    const gist = gistOf((await storedAt(calendar.id, step.path))?.ics);
    // An undo that the server broke off may have done some steps.
    if (gist === step.after) open.push(step);
    else if (gist !== gistOf(step.before ?? undefined)) throw clash;
  }
  for (const { path, before, after } of open) {
    async function putBack(): Promise<boolean> {
      const held = await storedAt(calendar.id, path);
      if (gistOf(held?.ics) !== after) throw clash;
      return saveEvent(
        calendar,
        held ?? { path, etag: null },
        before === null ? undefined : asNewest(before, held?.ics),
      );
    }
    // A refusal brings the server's version, which may differ in its ETag alone.
    if (!(await putBack()) && !(await putBack())) throw clash;
  }
  await prisma.calendarChange.deleteMany({ where: { id } });
}
