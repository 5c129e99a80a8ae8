// Days as the organisation counts them, in `MUSTER_TIME_ZONE` or else the machine's zone. A day is written as `YYYY-MM-DD`.
import { dateText, DAY, ianaZone, toInstant, toWall, UTC, type Zone } from "@/lib/resources/values/time-zones";
import { runtime } from "./runtime";

/** Later instants have a year of five digits, which RFC 3339 cannot write. */
const LAST_INSTANT = Date.parse("9999-12-31T23:59:59.999Z");

/** Where `TZ` names no IANA zone, Node gives no name or an unusable one. */
const machineZone = (): Zone => ianaZone(new Intl.DateTimeFormat().resolvedOptions().timeZone || "UTC") ?? UTC;

const zone = (): Zone => ianaZone(runtime().settings.timeZone ?? "") ?? machineZone();

export const today = (): string => dateText(toWall(zone(), Date.now()));

/** The day's last millisecond. */
export const endOfDay = (day: string): Date =>
  new Date(Math.min(toInstant(zone(), Date.parse(day) + DAY) - 1, LAST_INSTANT));
