import { createHash } from "node:crypto";
import { findIana } from "windows-iana";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits } from "@/lib/resources/values/limits";
import { DAY, ianaZone, offsetIn, UTC, type Zone } from "@/lib/resources/values/time-zones";
import { copyOf } from "@/lib/resources/values/unicode";
import { childrenOf, component, lineOf, linesOf, textOf, writeComponent, type Component } from "./component";
import { expandRule } from "./rules";
import { BrokenEvent, parseDateTime, writeDateTime, type DateTimeValue } from "./times";

const YEAR = 366 * DAY;
const MOST_REMEMBERED = 200;
/** A zone with all of its history has some hundred changes and some dozen rules, of which two are in force at a time. */
const MOST = { changes: 2_000, rules: 200, rulesAtOnce: 10 };
const defined = new Map<string, Zone>();

interface Change {
  at: number;
  offset: number;
}

interface ZoneRule {
  /** The wall-clock times that it lies between. */
  first: number;
  last: number;
  /** Its changes in the last years before a time. */
  changesUpTo: (limit: number) => Change[];
}

const tooIntricate = (
  limit: number,
  what: "tooManyChanges" | "tooManyRules" | "ruleTooLong" | "tooManyRulesAtOnce",
): BrokenEvent => new BrokenEvent(message(`calendar-ical.zone.${what}`, { limit }));

function zoneRule(rule: string, start: DateTimeValue, from: number, offset: number): ZoneRule {
  const until = /UNTIL=(\d{8})/.exec(rule)?.[1];
  const last = until ? parseDateTime(until).wall + DAY : Infinity;
  const expand = (end: number): Change[] =>
    expandRule(rule, start, () => from, [end - 3 * YEAR, end], 0.2 / MOST.rulesAtOnce)
      .slice(-10)
      .map((wall) => ({ at: wall - from, offset }));
  let final: Change[] | undefined;
  return { first: start.wall, last, changesUpTo: (limit) => (limit < last ? expand(limit) : (final ??= expand(last))) };
}

/** It keeps nothing of the definition, whose lines would keep all of their event's text in memory. */
function readDefinition(definition: Component): { listed: Change[]; rules: ZoneRule[] } {
  const [listed, rules] = [[] as Change[], [] as ZoneRule[]];
  for (const observance of definition.children) {
    const [from = 0, offset = 0] = ["TZOFFSETFROM", "TZOFFSETTO"].map((name) =>
      offsetIn(lineOf(observance, name)?.value ?? ""),
    );
    const start = parseDateTime(lineOf(observance, "DTSTART")?.value ?? "");
    const dates = linesOf(observance, "RDATE").flatMap(({ value }) => value.split(","));
    if (listed.length + dates.length >= MOST.changes) throw tooIntricate(MOST.changes, "tooManyChanges");
    for (const { wall } of [start, ...dates.map(parseDateTime)]) listed.push({ at: wall - from, offset });
    const rule = lineOf(observance, "RRULE")?.value;
    if (rule && rules.push(zoneRule(copyOf(rule.slice(0, limits.shortText)), start, from, offset)) > MOST.rules)
      throw tooIntricate(MOST.rules, "tooManyRules");
    if (rule && rule.length > limits.shortText) throw tooIntricate(limits.shortText, "ruleTooLong");
  }
  return { listed, rules };
}

function zoneOf({ listed, rules }: ReturnType<typeof readDefinition>): Zone {
  const years = new Map<number, Change[]>();
  /** The changes of a year, and the one before them. */
  function changesIn(year: number): Change[] {
    const limit = year * YEAR + DAY;
    const begun = rules.filter(({ first }) => first <= limit);
    if (begun.filter(({ last }) => last > limit).length > MOST.rulesAtOnce)
      throw tooIntricate(MOST.rulesAtOnce, "tooManyRulesAtOnce");
    const all = [...listed, ...begun.flatMap(({ changesUpTo }) => changesUpTo(limit))].sort((a, b) => a.at - b.at);
    const before = Math.max(
      0,
      all.findLastIndex(({ at }) => at <= (year - 1) * YEAR),
    );
    return all.filter(({ at }, place) => place === before || (place > before && at <= limit));
  }
  return (instant) => {
    const year = Math.ceil(instant / YEAR);
    if (years.size > MOST_REMEMBERED) years.clear();
    const changes = years.get(year) ?? changesIn(year);
    years.set(year, changes);
    return (changes.findLast(({ at }) => at <= instant) ?? changes[0])?.offset ?? 0;
  };
}

function definedZone(definition: Component): Zone {
  const key = createHash("sha256").update(writeComponent(definition)).digest("base64");
  if (defined.size > MOST_REMEMBERED) defined.clear();
  const zone = defined.get(key) ?? zoneOf(readDefinition(definition));
  defined.set(key, zone);
  return zone;
}

const windowsZone = (name: string): Zone | undefined => ianaZone(findIana(name, "001")[0] ?? "");

/** Outlook on the web writes `(UTC-05:00) Eastern Time (US & Canada)` or `(GMT+10:00) Canberra, Melbourne, Sydney`. */
function displayedZone(name: string): Zone | undefined {
  const [, offsetText = "", label] = /^\((?:UTC|GMT)([^)]*)\)\s*(.*)/.exec(name.slice(0, limits.shortText)) ?? [];
  if (label === undefined) return undefined;
  const offset = offsetIn(offsetText.replace(".", ":"));
  const cities = label.split(",").map((city) => `/${city.trim().replaceAll(" ", "_")}`);
  const byCity = Intl.supportedValuesOf("timeZone").filter((id) => cities.some((city) => id.endsWith(city)));
  const candidates = [windowsZone(`${label.replace(/ Time.*/, "")} Standard Time`), ...byCity.map(ianaZone)];
  const year = new Date().getUTCFullYear();
  const fits = (zone: Zone | undefined): boolean =>
    !!zone && Math.min(zone(Date.UTC(year, 0)), zone(Date.UTC(year, 6))) === offset;
  return candidates.find(fits) ?? (offset === 0 ? UTC : () => offset);
}

/** The IANA database knows better than a copy in the file. Mozilla puts a path before its names. */
export const wellKnownZone = (name: string): Zone | undefined =>
  name.length <= limits.shortText && (name.includes("/") || name === "UTC")
    ? (ianaZone(name) ?? ianaZone(name.split("/").slice(-2).join("/")))
    : undefined;

export function zoneNamed(calendar: Component, name: string): Zone {
  const definition = childrenOf(calendar, "VTIMEZONE").find(
    (one) => textOf(one, "TZID") === name && one.children.length > 0,
  );
  const zone =
    wellKnownZone(name) ??
    (definition && definedZone(definition)) ??
    windowsZone(name) ??
    displayedZone(name) ??
    ianaZone(name);
  if (!zone) throw new BrokenEvent(message("calendar-ical.zone.unknown", { name: quote(name) }));
  return zone;
}

const YEARS_DEFINED = 20;

function offsetText(offset: number): string {
  const digits = writeDateTime({ wall: Math.abs(offset), isDate: false, isUtc: false }).slice(9, 13);
  return (offset < 0 ? "-" : "+") + digits;
}

/** A VTIMEZONE for the years from an instant on, which RFC 5545 asks for beside any TZID. */
export function defineZone(name: string, zone: Zone, since: number): Component {
  const observance = (at: number, from: number, to: number): Component =>
    component(to > from ? "DAYLIGHT" : "STANDARD", [
      `DTSTART:${writeDateTime({ wall: at + from, isDate: false, isUtc: false })}`,
      `TZOFFSETFROM:${offsetText(from)}`,
      `TZOFFSETTO:${offsetText(to)}`,
    ]);
  const [first, step] = [Math.floor(since / DAY - 2) * DAY, 16 * DAY];
  const observances = [observance(first, zone(first), zone(first))];
  for (let at = first; at < first + YEARS_DEFINED * YEAR; at += step) {
    if (zone(at) === zone(at + step)) continue;
    let [before, after] = [at / 60_000, (at + step) / 60_000];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      [before, after] = zone(middle * 60_000) === zone(at) ? [middle, after] : [before, middle];
    }
    observances.push(observance(after * 60_000, zone(at), zone(at + step)));
  }
  return component("VTIMEZONE", [`TZID:${name}`], observances);
}
