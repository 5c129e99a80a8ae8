import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { LAYERS, type Layer, type OccurrenceList } from "@/lib/contracts/occurrence";
import type { Series } from "@/lib/formats/ical/series";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { employees } from "@/lib/resources/declared/employees";
import { fitsColumn } from "@/lib/resources/lists/filters";
import { allowOnly, readWholeNumber, refuseParameter } from "@/lib/resources/lists/parameters";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { DAY, ianaZone, startOfDay, toInstant, toWall, type Zone } from "@/lib/resources/values/time-zones";
import { copyOf } from "@/lib/resources/values/unicode";
import type { Access } from "@/lib/server/core/access/access";
import { listCelebrations } from "@/lib/server/core/people/celebrations";
import { readRecord } from "@/lib/server/core/records/read-record";
import { BATCH_BYTES } from "@/lib/server/platform/db/batches-by-size";
import { query, sql } from "@/lib/server/platform/db/sql";
import { reserveMemory } from "@/lib/server/platform/fair-share/caller";
import { runtime } from "@/lib/server/platform/runtime";
import { forEachYielding, mapYielding, yieldIfDue } from "@/lib/yielding";
import { occurrencesOf } from "./occurrences-of";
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
    ianaZone(parameters.get("timeZone") ?? "UTC") ?? refuseParameter("timeZone", message("calendar.list.unknownZone"));
  const [from = 0, to = 0] = ["from", "to"].map((name) => {
    const text = parameters.get(name)?.replace(" ", "+") ?? "";
    if (!fitsColumn({ name, label: name, kind: "instant" }, text))
      refuseParameter(name, message("calendar.list.notATime"));
    return text.length === 10 ? toInstant(zone, Date.parse(text)) : Date.parse(text);
  });
  if (to <= from) refuseParameter("to", message("calendar.list.emptyRange"));
  const layers = [...new Set((parameters.get("layers") ?? "events").split(","))].map(
    (name) =>
      LAYERS.find((layer) => layer === name) ??
      refuseParameter("layers", message("calendar.list.unknownLayer", { layers: LAYERS.join(", ") })),
  );
  if (layers.some((layer) => layer !== "events") && to - from > 400 * DAY)
    refuseParameter("to", message("calendar.list.rangeTooLong"));
  return { from, to, zone, layers, employeeId: readWholeNumber(parameters, "employeeId") };
}

/** An email that is hidden from the caller finds nothing, since the events would show it. */
async function emailOf(access: Access, id: number): Promise<string> {
  const { emailAddress } = await readRecord(access, access.resourceNamed(employees.name), id);
  return typeof emailAddress === "string" ? emailAddress.toLowerCase() : "";
}

interface StoredEvent {
  id: number;
  version: number;
  calendarId: number;
  ics: string;
}

/** The events whose span touches the time, fetched a few megabytes at once. */
async function* eventsAround({ from, to }: OccurrenceQuery, email: string | null): AsyncIterable<StoredEvent> {
  for (let after = 0, hasMore = true; hasMore;) {
    const events = await query<StoredEvent & { found: number }>(
      runtime().pool,
      sql`SELECT id, version, "calendarId", ics, found FROM (
            SELECT *, sum(octet_length(ics)) OVER (ORDER BY id) - octet_length(ics) AS before, count(*) OVER ()::int AS found FROM (
              SELECT e.id, version, "calendarId", ics FROM "CalendarEvent" e JOIN "Calendar" c ON c.id = "calendarId"
              WHERE "isSynced" AND "lastAt" >= ${from} AND "firstAt" < ${to} AND (${email}::text IS NULL OR ${email} = ANY(people)) AND e.id > ${after}
              ORDER BY e.id LIMIT ${EVENTS_AT_ONCE}
            ) AS next
          ) AS measured WHERE before < ${BATCH_BYTES} ORDER BY id`,
    );
    yield* events;
    const { id = 0, found = 0 } = events.at(-1) ?? {};
    [after, hasMore] = [id, found === EVENTS_AT_ONCE || found > events.length];
  }
}

const MANY_OCCURRENCES = 5_000;

function titleOf(series: Series | undefined): string {
  const event = series?.master ?? series?.events[0];
  return quote((event && series?.detailsOf(event).title) ?? t("calendar.event.unnamed"));
}

async function listEvents(access: Access, asked: OccurrenceQuery): Promise<OccurrenceList> {
  const email = asked.employeeId === undefined ? null : await emailOf(access, asked.employeeId);
  const { items, warnings }: OccurrenceList = { items: [], warnings: [] };
  let size = 0;
  for await (const { id, version, calendarId, ics } of eventsAround(asked, email)) {
    await yieldIfDue();
    let series: Series | undefined;
    try {
      const found = await occurrencesOf((series = seriesOf(ics, asked.zone)), asked, email);
      await forEachYielding(found.items, (item) => items.push({ ...item, layer: "events", id, version, calendarId }));
      size += found.size;
      for (const warning of series.warnings)
        warnings.push(copyOf(t("calendar.event.warning", { title: titleOf(series), warning })));
    } catch (error) {
      warnings.push(copyOf(t("calendar.event.leftOut", { title: titleOf(series), fault: faultIn(error) })));
    }
    if (items.length > limits.calendarEvents)
      throw new Problem(413, message("calendar.list.tooManyOccurrences", { limit: limits.calendarEvents }));
    if (size > limits.calendarBytes)
      throw new Problem(413, message("calendar.list.tooMuchText", { megabytes: limits.calendarBytes / MEGABYTE }));
    if (items.length > MANY_OCCURRENCES || size > BATCH_BYTES) await reserveMemory();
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
  const timed = await mapYielding(
    lists.flatMap((list) => list.items),
    (item) => ({ item, start: Date.parse(item.start) }),
  );
  const items = timed.sort((a, b) => a.start - b.start).map(({ item }) => item);
  return { items, warnings: lists.flatMap(({ warnings }) => warnings) };
}
