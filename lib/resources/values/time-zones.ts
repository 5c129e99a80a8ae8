// A time on a wall clock is held as the milliseconds that the same reading would be in UTC.

export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** Gives the zone's offset from UTC at an instant, in milliseconds. */
export type Zone = (instant: number) => number;

export const UTC: Zone = () => 0;

const zones = new Map<string, Zone>();

/** Undefined for a name that is not in the IANA database. */
export function ianaZone(name: string): Zone | undefined {
  const known = zones.get(name.toLowerCase());
  if (known || !/^[a-z][\w/+-]*$/i.test(name)) return known;
  try {
    const format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
    const zone: Zone = (instant) => offsetIn(format.format(instant).split("GMT")[1] ?? "");
    zones.set(name.toLowerCase(), zone);
    return zone;
  } catch {
    return undefined;
  }
}

/** `+01:00` or `-0530`. Anything else is no offset. */
export function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /^([+−-])(\d\d):?(\d\d):?(\d\d)?/.exec(text) ?? [];
  return (sign === "+" ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000) + 0;
}

export const toWall = (zone: Zone, instant: number): number => instant + zone(instant);

/** As RFC 5545 has it: a reading that comes twice is the first, and one that is skipped takes the offset from before. */
export function toInstant(zone: Zone, wall: number): number {
  const [before, after] = [zone(wall - DAY), zone(wall + DAY)];
  if (before === after || zone(wall - before) === before) return wall - before;
  return wall - (zone(wall - after) === after ? after : before);
}

export const startOfDay = (wall: number): number => Math.floor(wall / DAY) * DAY;

export const dateText = (wall: number): string => new Date(wall).toISOString().slice(0, 10);
