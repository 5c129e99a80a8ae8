import { ics, meeting } from "./calendars";

const found = (href, properties) =>
  `<d:response><d:href>${href}</d:href><d:propstat><d:prop>${properties}</d:prop><d:status>HTTP/1.1 200 OK</d:status></d:propstat></d:response>`;

/** For `startStandIn`: a CalDAV server at which every folder is a calendar, named Team, with one event. */
export function oneCalendar({ method, path, body }) {
  const event = ics(meeting("remote", "On the server")).replaceAll("2030", "2024");
  const members =
    method === "PROPFIND" && body.includes("resourcetype") && !body.includes("getetag")
      ? found(path, "<d:resourcetype><d:collection/><c:calendar/></d:resourcetype><d:displayname>Team</d:displayname>")
      : found(`${path}remote.ics`, `<d:getetag>"1"</d:getetag><c:calendar-data>${event}</c:calendar-data>`);
  const token = "<d:sync-token>1</d:sync-token>";
  return {
    body: `<d:multistatus xmlns:d="DAV:" xmlns:c="urn:ietf:params:xml:ns:caldav">${members}${token}</d:multistatus>`,
  };
}
