import { RRuleTemporal } from "rrule-temporal";
import { messageOf } from "@/lib/resources/problem";
import { DAY, startOfDay, toWall, type Zone } from "@/lib/resources/time-zones";
import { BrokenEvent, parseReading, writeInstant, type Reading } from "./times";

const BOUNDS = { maxIterations: 20_000, maxCandidateEvaluations: 50_000 };

/** The day that a time stands for in an all-day series. Exchange writes local midnight in UTC, Google the second before. */
export function dayMeant({ wall, isUtc }: Reading): number {
  if (!isUtc) return startOfDay(wall);
  return (wall + 1000) % 60_000 === 0 ? startOfDay(wall + 1000 + DAY / 2) - DAY : startOfDay(wall + DAY / 2);
}

/** A rule's UNTIL on the wall clock of its series. */
export function endOfRule(rule: string, { isDate }: Reading, zone: Zone): number {
  const text = /UNTIL=([^;]+)/i.exec(rule)?.[1];
  if (!text) return Infinity;
  const until = parseReading(text);
  if (isDate || until.isDate) return dayMeant(until) + DAY - 1;
  return until.isUtc ? toWall(zone, until.wall) : until.wall;
}

/** The starts that a rule gives between two wall-clock times. It works on the wall clock, so any kind of zone will do. */
export function expandRule(rule: string, start: Reading, zone: Zone, from: number, to: number): number[] {
  const last = Math.min(to, endOfRule(rule, start, zone));
  const parts = rule
    .trim()
    .toUpperCase()
    .split(/\s*;\s*/)
    .filter((part) => part && !/^(?:UNTIL|X-)/.test(part));
  if (!parts.some((part) => /^FREQ=(?:SECOND|MINUTE|HOUR|DAI|WEEK|MONTH|YEAR)LY$/.test(part)))
    throw new BrokenEvent("Its rule for repeating has no frequency.");
  try {
    const expander = new RRuleTemporal({
      rruleString: `DTSTART:${writeInstant(start.wall)}\nRRULE:${parts.join(";")}`,
      ...BOUNDS,
    });
    return last < from
      ? []
      : expander.between(new Date(from), new Date(last), true).map((time) => time.epochMilliseconds);
  } catch (error) {
    const isTooMany = /^Maximum/.test(messageOf(error));
    throw new BrokenEvent(isTooMany ? "It repeats too often to be listed." : "Its rule for repeating cannot be read.");
  }
}
