import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { find, propertyOf, readMultistatus, type Dav, type Member } from "./dav";
import { remoteFault, type Reply } from "./send";

export interface RemoteCalendar {
  url: string;
  name: string;
  isReadOnly: boolean;
  ctag: string | undefined;
}

const MOST_CALENDARS = 200;
const SIGNPOSTS = ["d:current-user-principal", "c:calendar-home-set", "d:resourcetype"];

const isCalendar = ({ properties }: Member): boolean => !!find(find(properties, "resourcetype")?.children, "calendar");

/** A collection's address, which ends in a slash. */
const asFolder = ({ origin, pathname }: URL): string => origin + pathname.replace(/\/?$/, "/");

async function signpostsIn(reply: Reply): Promise<{ principal?: URL; home?: URL }> {
  const [member] = reply.status === 207 ? (await readMultistatus(reply)).members : [];
  const [principal, home] = ["current-user-principal", "calendar-home-set"].map((name) => {
    const href = find(find(member?.properties, name)?.children, "href")?.text.trim();
    return href && URL.canParse(href, reply.url.href) ? new URL(href, reply.url) : undefined;
  });
  return { principal, home: member && isCalendar(member) ? reply.url : home };
}

/** From any address of a server to the folder of the user's calendars, as in RFC 6764. A calendar's own address is its own home. */
export async function findHome(dav: Dav, given: URL): Promise<string> {
  for (const [start, isWellKnown] of [
    [given, false],
    [new URL("/.well-known/caldav", given), true],
  ] as const) {
    const { principal, home } = await signpostsIn(await dav.propfind(start, 0, SIGNPOSTS, isWellKnown));
    const found = home ?? (principal && (await signpostsIn(await dav.propfind(principal, 0, SIGNPOSTS))).home);
    if (found) return asFolder(found);
  }
  throw remoteFault(message("calendar.server.noCalendars", { host: given.host }));
}

export async function listCalendars(dav: Dav, homeUrl: string): Promise<RemoteCalendar[]> {
  const names = [
    "d:resourcetype",
    "d:displayname",
    "d:current-user-privilege-set",
    "c:supported-calendar-component-set",
    "s:getctag",
  ];
  const { members } = await readMultistatus(await dav.propfind(new URL(homeUrl), 1, names));
  return members
    .filter(isCalendar)
    .slice(0, MOST_CALENDARS)
    .flatMap((member) => {
      const kinds = find(member.properties, "supported-calendar-component-set")?.children ?? [];
      if (kinds.length > 0 && !kinds.some(({ attributes }) => attributes.name === "VEVENT")) return [];
      const privileges =
        find(member.properties, "current-user-privilege-set")?.children.flatMap(({ children }) => children) ?? [];
      const url = asFolder(member.url);
      return {
        url,
        name: (propertyOf(member, "displayname") ?? url.split("/").at(-2) ?? "")
          .slice(0, limits.shortText)
          .toWellFormed(),
        isReadOnly:
          privileges.length > 0 && !privileges.some(({ name }) => ["all", "write", "write-content"].includes(name)),
        ctag: propertyOf(member, "getctag"),
      };
    });
}
