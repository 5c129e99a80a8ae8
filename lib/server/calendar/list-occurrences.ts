import { setImmediate as letOthersRun } from "node:timers/promises";
import { peopleOf } from "@/lib/formats/ical/series";
import { CALENDAR_VIEW, LAYERS, type Layer, type OccurrenceList } from "@/lib/resources/calendar";
import { employees } from "@/lib/resources/employees";
import { fitsColumn } from "@/lib/resources/filters";
import { limits } from "@/lib/resources/limits";
import { allowOnly, readWholeNumber, refuseParameter } from "@/lib/resources/parameters";
import { Problem } from "@/lib/resources/problem";
import { DAY, ianaZone, startOfDay, toInstant, toWall, type Zone } from "@/lib/resources/time-zones";
import { formatCount, quote } from "@/lib/resources/wording";
import { query, sql } from "../db/sql";
import type { Access } from "../identity/access";
import { readRecord } from "../records/read-record";
import { runtime } from "../runtime";
import { listCelebrations } from "./celebrations";
import { faultIn, seriesOf } from "./store-events";

export interface OccurrenceQuery {
  from: number;
  to: number;
  zone: Zone;
  layers: Layer[];
  employeeId: number | undefined;
}

const MOST_CELEBRATIONS = 2_000;
const EVENTS_AT_ONCE = 500;

export function parseOccurrenceQuery(parameters: URLSearchParams): OccurrenceQuery {
  allowOnly(parameters.keys(), ["from", "to", "timeZone", "layers", "employeeId"]);
  const zone =
    ianaZone(parameters.get("timeZone") ?? "UTC") ?? refuseParameter("timeZone", "give a name such as Europe/Berlin.");
  const [from = 0, to = 0] = ["from", "to"].map((name) => {
    const text = parameters.get(name)?.replace(" ", "+") ?? "";
    if (!fitsColumn({ name, label: name, kind: "instant" }, text))
      refuseParameter(name, "give a date, or a time such as 2024-05-31T09:00:00Z.");
    return text.length === 10 ? toInstant(zone, Date.parse(text)) : Date.parse(text);
  });
  if (to <= from) refuseParameter("to", "it is exclusive, and must come after from.");
  const layers = [...new Set((parameters.get("layers") ?? "events").split(","))].map(
    (name) => LAYERS.find((layer) => layer === name) ?? refuseParameter("layers", `give some of ${LAYERS.join(", ")}.`),
  );
  if (layers.some((layer) => layer !== "events") && to - from > 400 * DAY)
    refuseParameter("to", "birthdays and anniversaries are listed for at most 400 days.");
  return { from, to, zone, layers, employeeId: readWholeNumber(parameters, "employeeId") };
}

/** An email that is hidden from the caller finds nothing, since the events would show it. */
async function emailOf(access: Access, id: number): Promise<string> {
  const { emailAddress } = await readRecord(access, access.resourceNamed(employees.name), id);
  return typeof emailAddress === "string" ? emailAddress.toLowerCase() : "";
}

async function listEvents(access: Access, { from, to, zone, employeeId }: OccurrenceQuery): Promise<OccurrenceList> {
  const email = employeeId === undefined ? null : await emailOf(access, employeeId);
  const { items, warnings }: OccurrenceList = { items: [], warnings: [] };
  for (let after: number | undefined = 0; after !== undefined;) {
    const events: { id: number; version: number; calendarId: number; ics: string }[] = await query(
      runtime().pool,
      sql`SELECT e.id, version, "calendarId", ics FROM "CalendarEvent" e JOIN "Calendar" c ON c.id = "calendarId"
          WHERE "isSynced" AND "lastAt" >= ${from} AND "firstAt" < ${to} AND (${email}::text IS NULL OR ${email} = ANY(people)) AND e.id > ${after}
          ORDER BY e.id LIMIT ${EVENTS_AT_ONCE}`,
    );
    for (const { ics, ...event } of events) {
      const series = await letOthersRun(seriesOf(ics, zone));
      try {
        for (const instance of series.between(from, to))
          if (email === null || peopleOf(instance.event).includes(email))
            items.push({ ...series.present(instance), layer: "events", ...event });
      } catch (error) {
        const [first] = series.events;
        warnings.push(
          `${quote(first ? series.present(series.own(first)).title : "An event")} is left out. ${faultIn(error)}`,
        );
      }
      if (items.length > limits.calendarEvents)
        throw new Problem(
          413,
          `This time has more than the limit of ${formatCount(limits.calendarEvents)} occurrences. Ask for a shorter one.`,
        );
    }
    after = events[EVENTS_AT_ONCE - 1]?.id;
  }
  return { items, warnings };
}

export async function listOccurrences(access: Access, asked: OccurrenceQuery): Promise<OccurrenceList> {
  access.requireView(CALENDAR_VIEW, "read");
  const [first = 0, last = 0] = [asked.from, asked.to - 1].map((instant) => startOfDay(toWall(asked.zone, instant)));
  const lists: OccurrenceList[] = [];
  for (const layer of asked.layers)
    lists.push(
      await (layer === "events"
        ? listEvents(access, asked)
        : listCelebrations(access, layer, { first, last, most: MOST_CELEBRATIONS })),
    );
  const items = lists.flatMap((list) => list.items).sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
  return { items, warnings: lists.flatMap(({ warnings }) => warnings) };
}
