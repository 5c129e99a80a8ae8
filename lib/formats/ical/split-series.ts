// "This and following": a series is ended before an occurrence, and another takes over from there.
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { DAY, startOfDay, toInstant, toWall } from "@/lib/resources/values/time-zones";
import { forEachYielding } from "@/lib/yielding";
import { lineOf, linesOf, setLines, withValue, type Component, type Line } from "./component";
import { clockOf, instantLine, touch, wallLine } from "./event-lines";
import { endingAt, parseRule, without, writeRule } from "./repeat";
import { expandRule } from "./rules";
import { instantOf, Series } from "./series";

const copyOf = (component: Component): Component => ({ ...component, children: component.children.map(copyOf) });

/** Keeps the changed occurrences, and the added and excluded dates, that lie on one side. */
async function keepOnly(series: Series, master: Component, isKept: (key: number) => boolean): Promise<void> {
  const gone = new Set<Component>();
  await forEachYielding(series.events, (event) => {
    const { key } = series.own(event);
    if (key !== undefined && !isKept(key)) gone.add(event);
  });
  series.calendar.children = series.calendar.children.filter((child) => !gone.has(child));
  for (const name of ["EXDATE", "RDATE"] as const) {
    const kept = new Map<Line, string[]>();
    for (const { key, line, item } of await series.datesIn(name)) {
      if (key !== undefined && !isKept(key)) continue;
      if (!kept.get(line)?.push(item)) kept.set(line, [item]);
    }
    setLines(
      master,
      name,
      Array.from(kept, ([line, items]) => withValue(line, items.join())),
    );
  }
}

/** Whether anything of the series is to be seen before the occurrence that has this key. */
export async function hasEarlier(series: Series, key: number): Promise<boolean> {
  const start = series.master && series.repeats ? instantOf(series.own(series.master).start) : key;
  const first = (await series.datesIn("RDATE")).reduce((earliest, date) => Math.min(earliest, date.key ?? key), start);
  return first < key && (await series.instances(first, key)).some((instance) => (instance.key ?? key) < key);
}

/** Ends the series before this occurrence, and gives the rest as a series of its own. */
export async function splitSeries(series: Series, master: Component, key: number, uid: string): Promise<Series> {
  const [line, ...others] = linesOf(master, "RRULE");
  const isShifted = series.events.some(
    (event) => lineOf(event, "RECURRENCE-ID")?.parameters.RANGE && (series.own(event).key ?? key) <= key,
  );
  if (others.length > 0 || lineOf(master, "EXRULE") || isShifted)
    throw new Problem(422, message("calendar-ical.change.indivisible"));
  const [{ start, length }, clock] = [series.own(master), clockOf(series, master)];
  const rule = line && parseRule(line.value);
  const horizon = toWall(clock.zone, key) + (lineOf(master, "RDATE") ? 4 * 366 : 1) * DAY;
  const walls = line ? expandRule(line.value, start, start.zone, [start.wall, horizon], 1) : [];
  const resumesAt = walls.find((wall) => toInstant(clock.zone, wall) >= key);
  const before = new Set([start.wall, ...walls.filter((wall) => toInstant(clock.zone, wall) < key)]);

  const rest = new Series(copyOf(series.calendar), series.readersZone);
  const first = rest.master;
  if (!first) throw new Error("A copy of a series has no master.");
  await keepOnly(rest, first, (other) => other >= key);
  const wall = resumesAt ?? toWall(clock.zone, key);
  const count = Number(rule?.get("COUNT")) - before.size;
  const onward =
    rule && resumesAt !== undefined && (count > 0 ? without(rule, "COUNT").set("COUNT", String(count)) : rule);
  setLines(first, "RRULE", onward ? [`RRULE:${writeRule(onward)}`] : []);
  // With a lone date left, this keeps it a series, whose occurrence has the same key.
  if (!onward && !lineOf(first, "RDATE")) setLines(first, "RDATE", [wallLine("RDATE", wall, clock)]);
  setLines(first, "DTSTART", [wallLine("DTSTART", wall, clock)]);
  if (lineOf(first, "DTEND")) {
    const end = toInstant(clock.zone, wall + length.wall) + length.exact;
    setLines(first, "DTEND", [instantLine("DTEND", end, clock)]);
  }
  for (const event of rest.calendar.children) if (event.name === "VEVENT") setLines(event, "UID", [`UID:${uid}`]);

  await keepOnly(series, master, (other) => other < key);
  if (rule && resumesAt !== undefined) {
    const last = [...before].reduce((latest, one) => Math.max(latest, one));
    const ended = endingAt(rule, Math.min(startOfDay(last) + DAY, wall) - 1_000, clock);
    setLines(master, "RRULE", [`RRULE:${writeRule(ended)}`]);
  }
  touch(master);
  return new Series(rest.calendar, series.readersZone);
}
