import { findIana } from "windows-iana";
import { DAY, ianaZone, offsetIn, UTC, type Zone } from "@/lib/resources/time-zones";
import { quote } from "@/lib/resources/wording";
import { childrenOf, component, lineOf, linesOf, textOf, writeComponent, type Component } from "./component";
import { expandRule } from "./rules";
import { BrokenEvent, parseReading, writeReading } from "./times";

const YEAR = 366 * DAY;
const MOST_REMEMBERED = 200;
const defined = new Map<string, Zone>();

/** The changes of the clocks up to a time. Those of the last years before it are all there. */
function changesUpTo(definition: Component, limit: number): { at: number; offset: number }[] {
  return definition.children
    .flatMap((observance) => {
      const [from = 0, offset = 0] = ["TZOFFSETFROM", "TZOFFSETTO"].map((name) =>
        offsetIn(lineOf(observance, name)?.value ?? ""),
      );
      const start = parseReading(lineOf(observance, "DTSTART")?.value ?? "");
      const listed = linesOf(observance, "RDATE").flatMap(({ value }) =>
        value.split(",").map((text) => parseReading(text).wall),
      );
      const rule = lineOf(observance, "RRULE")?.value;
      const until = /UNTIL=(\d{8})/.exec(rule ?? "")?.[1];
      const end = Math.min(limit, until ? parseReading(until).wall + DAY : Infinity);
      const ruled = rule ? expandRule(rule, start, () => from, end - 3 * YEAR, end).slice(-10) : [];
      return [start.wall, ...listed, ...ruled].map((wall) => ({ at: wall - from, offset }));
    })
    .sort((a, b) => a.at - b.at);
}

function definedZone(definition: Component): Zone {
  const key = writeComponent(definition);
  if (defined.size > MOST_REMEMBERED) defined.clear();
  const years = new Map<number, ReturnType<typeof changesUpTo>>();
  const zone: Zone =
    defined.get(key) ??
    ((instant) => {
      const year = Math.ceil(instant / YEAR);
      const changes = years.get(year) ?? changesUpTo(definition, year * YEAR + DAY);
      years.set(year, changes);
      return (changes.findLast(({ at }) => at <= instant) ?? changes[0])?.offset ?? 0;
    });
  defined.set(key, zone);
  return zone;
}

const windowsZone = (name: string): Zone | undefined => ianaZone(findIana(name, "001")[0] ?? "");

/** Outlook on the web writes `(UTC-05:00) Eastern Time (US & Canada)` or `(GMT+10:00) Canberra, Melbourne, Sydney`. */
function displayedZone(name: string): Zone | undefined {
  const [, offsetText = "", label] = /^\((?:UTC|GMT)([^)]*)\)\s*(.*)/.exec(name) ?? [];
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
  name.includes("/") || name === "UTC" ? (ianaZone(name) ?? ianaZone(name.split("/").slice(-2).join("/"))) : undefined;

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
  if (!zone) throw new BrokenEvent(`Its time zone ${quote(name)} is unknown, and is not defined beside it.`);
  return zone;
}

const YEARS_DEFINED = 20;

function offsetText(offset: number): string {
  const digits = writeReading({ wall: Math.abs(offset), isDate: false, isUtc: false }).slice(9, 13);
  return (offset < 0 ? "-" : "+") + digits;
}

/** A VTIMEZONE for the years from an instant on, which RFC 5545 asks for beside any TZID. */
export function defineZone(name: string, zone: Zone, since: number): Component {
  const observance = (at: number, from: number, to: number): Component =>
    component(to > from ? "DAYLIGHT" : "STANDARD", [
      `DTSTART:${writeReading({ wall: at + from, isDate: false, isUtc: false })}`,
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
