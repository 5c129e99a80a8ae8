import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { freePort } from "@/lib/server/platform/embedded-postgres/cluster";

export const ics = (...events) =>
  [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:test",
    ...events.flatMap((lines) => ["BEGIN:VEVENT", ...lines, "END:VEVENT"]),
    "END:VCALENDAR",
    "",
  ].join("\r\n");

export const meeting = (uid, title, ...more) => [
  `UID:${uid}`,
  "DTSTAMP:20300101T000000Z",
  "DTSTART:20300506T090000Z",
  "DTEND:20300506T100000Z",
  `SUMMARY:${title}`,
  ...more,
];

export const LOGIN = { username: "team", password: "pass wörd" };
const authorization = `Basic ${Buffer.from(Object.values(LOGIN).join(":")).toString("base64")}`;

const SERVERS = {
  radicale: (folder, port) => ({
    home: "/team/",
    words: [
      "--config",
      "",
      "--server-hosts",
      `127.0.0.1:${port}`,
      "--storage-filesystem-folder",
      join(folder, "radicale"),
      "--auth-type",
      "htpasswd",
      "--auth-htpasswd-filename",
      join(folder, "users"),
      "--auth-htpasswd-encryption",
      "plain",
      "--auth-delay",
      "0",
    ],
  }),
  xandikos: (folder, port) => ({
    home: "/user/calendars/",
    words: ["-d", join(folder, "xandikos"), "--autocreate", "-l", "127.0.0.1", "-p", String(port)],
  }),
};

/** One of Debian's CalDAV servers on loopback, with a calendar named Team. */
export async function startCalendarServer(name, folder) {
  const port = await freePort();
  writeFileSync(join(folder, "users"), Object.values(LOGIN).join(":"));
  const [url, { home, words }] = [`http://127.0.0.1:${port}`, SERVERS[name](folder, port)];
  const child = spawn(name, words, { stdio: "ignore" });
  const ended = once(child, "close");
  const send = (method, path, body?, type = "text/calendar") =>
    fetch(`${url}${home}team/${path}`, { method, body, headers: { authorization, "content-type": type } });
  while (!(await fetch(url).then(Boolean, () => child.exitCode !== null))) await pause(100);
  const reset = async () => {
    await send("DELETE", "");
    const named = "<d:set><d:prop><d:displayname>Team</d:displayname></d:prop></d:set>";
    await send(
      "MKCALENDAR",
      "",
      `<c:mkcalendar xmlns:d="DAV:" xmlns:c="urn:ietf:params:xml:ns:caldav">${named}</c:mkcalendar>`,
      "application/xml",
    );
  };
  await reset();
  return { url, send, reset, stop: () => child.kill() && ended };
}

/** A server on loopback that answers as `answer` says, and keeps what it was asked. */
export async function startStandIn(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const asked = { method: request.method, path: request.url, headers: request.headers, body: await text(request) };
    requests.push(asked);
    const { status = 207, headers = {}, body = "" } = (await answer(asked)) ?? { status: 0 };
    if (status) response.writeHead(status, headers).end(body);
    else response.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, requests, stop };
}

/** Passes a request on to a real server. */
export async function forward(url, { method, path, headers, body }) {
  const kept = Object.entries(headers).filter(([name]) => /^(authorization|depth|content-type|if-)/.test(name));
  const response = await fetch(url + path, { method, headers: kept, body: body || undefined, redirect: "manual" });
  const location = response.headers.get("location");
  return { status: response.status, headers: location ? { location } : {}, body: await response.text() };
}
