import { escapeText } from "@/lib/formats/xml/escape";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { copyOf } from "@/lib/resources/values/unicode";
import { forEachYielding } from "@/lib/yielding";
import { propertyOf, readMultistatus, unexpected, type Dav, type Member } from "./dav";
import { remoteFault } from "./send";
import type { EventText } from "./store-events";

export interface Listing {
  /** By path. Null for an event that has been deleted. */
  etags: Map<string, string | null>;
  /** Whatever it lacks has been deleted. */
  isWhole: boolean;
  syncToken: string | null;
}

const MOST_PASSES = 1_000;

/** Servers differ in what they escape, also between one answer and the next. Other characters may mean something unescaped. */
export const pathOf = ({ pathname }: URL): string =>
  pathname.replace(/%[\da-f]{2}/gi, (code) => {
    const unit = String.fromCharCode(parseInt(code.slice(1), 16));
    return /[\w.~@-]/.test(unit) ? unit : code.toUpperCase();
  });

const isEvent = (calendar: URL, { url }: Member): boolean =>
  !url.pathname.endsWith("/") && `${pathOf(url)}/` !== pathOf(calendar);

const isAbsent = (status: number): boolean => status === 404 || status === 410;

async function note(etags: Listing["etags"], calendar: URL, members: Member[]): Promise<void> {
  await forEachYielding(members, (member) => {
    if (isEvent(calendar, member))
      etags.set(pathOf(member.url), isAbsent(member.status) ? null : copyOf(propertyOf(member, "getetag") ?? ""));
  });
  if (etags.size > limits.calendarEvents)
    throw remoteFault(message("calendar.sync.tooManyEvents", { limit: limits.calendarEvents }));
}

/**
 * Whether a failure says nothing about the token or the report, so that to list everything would only burden a server in
 * trouble. Some servers answer a plain 500 to a report or a token that they do not know.
 */
function isPassing(status: number, mayGiveUp: boolean): boolean {
  if (status === 500) return !mayGiveUp;
  return [408, 423, 425].includes(status) || (status > 501 && status !== 507);
}

/** By RFC 6578. Undefined where the server does not take the token, or has no such report. */
async function changesSince(
  dav: Dav,
  calendar: URL,
  token: string | null,
  mayGiveUp: boolean,
): Promise<Listing | undefined> {
  const listing: Listing = { etags: new Map(), isWhole: !token, syncToken: token };
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const question = `<d:sync-token>${escapeText(listing.syncToken ?? "")}</d:sync-token><d:sync-level>1</d:sync-level><d:prop><d:getetag/></d:prop>`;
    const reply = await dav.ask("REPORT", calendar, 0, "d:sync-collection", question);
    if (isPassing(reply.status, mayGiveUp)) throw unexpected(reply);
    if (reply.status !== 207) return undefined;
    const { members, syncToken } = await readMultistatus(reply);
    const hasMore = members.some(({ status }) => status === 507);
    if (!syncToken || (hasMore && syncToken === listing.syncToken)) return undefined;
    await note(listing.etags, calendar, members);
    listing.syncToken = syncToken;
    if (!hasMore) return listing;
  }
  return undefined;
}

/** With `mayGiveUp`, a plain 500 is put down to the token. */
export async function listChanges(dav: Dav, calendar: URL, token: string | null, mayGiveUp: boolean): Promise<Listing> {
  const changes =
    (token ? await changesSince(dav, calendar, token, mayGiveUp) : undefined) ??
    (await changesSince(dav, calendar, null, true));
  if (changes) return changes;
  const { members } = await readMultistatus(await dav.propfind(calendar, 1, ["d:getetag"]));
  // A whole answer names at least the calendar itself.
  const hasFailed = (member: Member): boolean =>
    member.status >= 400 && !(isAbsent(member.status) && isEvent(calendar, member));
  if (members.length === 0 || members.some(hasFailed))
    throw remoteFault(message("calendar.sync.partlyListed", { host: calendar.host }));
  const etags: Listing["etags"] = new Map();
  await note(etags, calendar, members);
  return { etags, isWhole: true, syncToken: null };
}

/** An event's text, or why there is none. `empty` is a file that is there, but has no calendar data. */
type Answer = EventText | "gone" | "empty" | "refused";

function answerIn(member: Member): Answer {
  const [ics, etag = null] = [propertyOf(member, "calendar-data"), propertyOf(member, "getetag")];
  if (ics) return { path: pathOf(member.url), ics, etag };
  if (isAbsent(member.status)) return "gone";
  if (member.failures.length === 0 || !member.failures.every(isAbsent)) return "refused";
  // Some servers say of each property that it is not found, and not of the event.
  return etag ? "empty" : "gone";
}

/** By path. One that the server has passed over is not among them. */
export async function askForEvents(dav: Dav, calendar: URL, paths: string[]): Promise<Map<string, Answer>> {
  const question = `<d:prop><d:getetag/><c:calendar-data/></d:prop>${paths.map((path) => `<d:href>${escapeText(path)}</d:href>`).join("")}`;
  const { members } = await readMultistatus(await dav.ask("REPORT", calendar, 1, "c:calendar-multiget", question));
  return new Map(members.map((member) => [pathOf(member.url), answerIn(member)]));
}

/** Those that the server gave, and null for those that it says are gone. */
export async function fetchEvents(dav: Dav, calendar: URL, paths: string[]): Promise<Map<string, EventText | null>> {
  const found = new Map<string, EventText | null>();
  for (const [path, answer] of await askForEvents(dav, calendar, paths)) {
    if (answer === "gone") found.set(path, null);
    else if (typeof answer === "object") found.set(path, answer);
  }
  return found;
}

/** Gives false where the server has another version than `etag`. With no `ics` it deletes, and with no `etag` it creates. */
export async function putEvent(dav: Dav, url: URL, ics: string | undefined, etag: string | null): Promise<boolean> {
  const reply = await dav.send(url, {
    method: ics ? "PUT" : "DELETE",
    body: ics,
    headers: {
      // By RFC 6638, a server would else tell the organiser that the account's owner declines.
      "Schedule-Reply": "F",
      ...(etag ? { "If-Match": etag } : { "If-None-Match": "*" }),
      ...(ics && { "Content-Type": "text/calendar; charset=utf-8" }),
    },
  });
  if (reply.status < 300 || (reply.status === 404 && !ics)) return true;
  if (reply.status === 412 || (reply.status === 404 && etag)) return false;
  throw unexpected(reply);
}
