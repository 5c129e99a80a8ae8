import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { GOOGLE } from "@/lib/server/features/calendar/google";
import { PATIENCE } from "@/lib/server/features/calendar/send";
import { queueDueSyncs } from "@/lib/server/features/calendar/sync-account";
import { allowedHosts } from "@/lib/server/platform/config/allowed-hosts";
import { runtime } from "@/lib/server/platform/runtime";
import { forward, ics, LOGIN, meeting, startCalendarServer, startStandIn } from "../support/calendars";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";
import { hasProgram } from "../support/programs";
import { scratchFolder } from "../support/scratch";

runMuster({
  withJobs: true,
  settings: () => ({ MUSTER_ALLOWED_HOSTS: "127.0.0.1", AUTH_GOOGLE_ID: "id", AUTH_GOOGLE_SECRET: "secret" }),
});

const MAY = "calendar/events?from=2030-05-01&to=2030-06-01";
const titles = async () => (await admin.pluck(MAY, "title")).sort();
const account = async () => (await admin.read("calendar/accounts")).accounts[0];

async function settled() {
  await expect.poll(async () => (await account()).isSyncing, { timeout: 50_000 }).toBe(false);
  return account();
}
async function sync() {
  await admin.post(`calendar/accounts/${(await account()).id}/sync`);
  return settled();
}
async function pickTeam() {
  await settled();
  const { id } = (await admin.read("calendar/accounts")).calendars.find(({ name }) => name === "Team");
  await admin.patch(`calendar/calendars/${id}`, { isSynced: true });
  expect((await settled()).lastError).toBeNull();
  return id;
}
const connect = (url) => admin.create("calendar/accounts", { url, ...LOGIN }).then(pickTeam);

async function standIn(answer) {
  const server = await startStandIn(answer);
  onTestFinished(server.stop);
  return server;
}

describe.each(["radicale", "xandikos"])("%s", (name) => {
  const it = test.skipIf(!hasProgram(name));
  const folder = scratchFolder();
  let server, interfere, proxy;
  beforeAll(async () => {
    if (!hasProgram(name)) return;
    server = await startCalendarServer(name, folder.path);
    proxy = await startStandIn((request) => interfere(request, () => forward(server.url, request)));
  });
  beforeEach(async () => {
    interfere = (_, pass) => pass();
    await server?.reset();
    for (const uid of ["a", "b"])
      await server?.send("PUT", `${uid}.ics`, ics(meeting(uid, uid.toUpperCase(), "X-ROOM;X-FLOOR=2:Attic")));
  });
  afterAll(async () => {
    proxy?.stop();
    await server?.stop();
    folder.remove();
  });

  it("a first sync, and then a change and a deletion on each side", async () => {
    const calendarId = await connect(proxy.url);
    expect(await titles()).toEqual(["A", "B"]);
    await server.send("PUT", "a.ics", ics(meeting("a", "Theirs", "X-ROOM;X-FLOOR=2:Attic")));
    await server.send("DELETE", "b.ics");
    await server.send(
      "PUT",
      "odd%3Bname.ics",
      ics(["UID:odd", "DTSTAMP:20300101T000000Z", "DTSTART:20200101T090000Z"]),
    );
    expect((await sync()).lastError).toBeNull();
    const [{ id, version }, other] = (await admin.read(MAY)).items;
    expect([await titles(), other]).toEqual([["Theirs"], undefined]);

    await admin.patch(`calendar/events/${id}`, { title: "Mine", version });
    expect(proxy.requests.findLast(({ method }) => method === "PUT").headers["if-match"]).toMatch(/^"/);
    expect(await (await server.send("GET", "a.ics")).text()).toMatch(
      /^(?=.*SUMMARY:Mine)(?=.*X-ROOM;X-FLOOR=2:Attic)/s,
    );
    const made = await admin.create("calendar/events", {
      calendarId,
      title: "New",
      start: "2030-05-30T08:00:00Z",
      repeat: "weekly",
      timeZone: "Europe/Paris",
    });
    await sync();
    expect([await titles(), (await server.send("GET", `${made.uid}.ics`)).status]).toEqual([["Mine", "New"], 200]);
    await admin.delete(`calendar/events/${made.id}?version=${made.version}`);
    expect([await titles(), (await server.send("GET", `${made.uid}.ics`)).status]).toEqual([["Mine"], 404]);
    const writes = proxy.requests.filter(({ method }) => ["PUT", "DELETE"].includes(method));
    expect(writes.map(({ headers }) => headers["schedule-reply"])).toEqual(["F", "F", "F"]);
    expect(
      JSON.stringify([await admin.read("calendar/accounts"), await sql(`SELECT * FROM "CalendarAccount"`)]),
    ).not.toContain(LOGIN.password);
  });

  it("a clash gives both versions, and overwrites nothing until it is settled", async () => {
    await connect(proxy.url);
    const { id, version } = (await admin.read(MAY)).items.find(({ uid }) => uid === "a");
    await server.send("PUT", "a.ics", ics(meeting("a", "Theirs", "LOCATION:Hall")));
    const { status, body } = await admin.patch(`calendar/events/${id}`, { title: "Mine", version });
    expect([status, body.current.title, body.yours.title, await titles()]).toEqual([
      409,
      "Theirs",
      "Mine",
      ["B", "Theirs"],
    ]);
    expect(
      (await admin.patch(`calendar/events/${id}`, { title: "Mine", version: body.current.version })).body,
    ).toMatchObject({ title: "Mine", location: "Hall" });
  });

  const weekly = (hour) => [
    ...["UID:w", "DTSTAMP:20300101T000000Z", `DTSTART:20300507T${hour}0000Z`, "DURATION:PT1H"],
    ...["SUMMARY:W", "RRULE:FREQ=WEEKLY;COUNT=4"],
  ];
  const series = async () => (await admin.read(MAY)).items.filter(({ title }) => title.startsWith("W"));
  const shown = async () => (await series()).map(({ start, title }) => `${start.slice(8, 13)} ${title}`);
  const undo = async (changeId, client = admin) => (await client.post(`calendar/changes/${changeId}/undo`)).status;

  it("a series that was moved on the server is shown as theirs, and not as deleted", async () => {
    await server.send("PUT", "w.ics", ics(weekly("09")));
    await connect(proxy.url);
    const { id, version, recurrenceId } = (await series())[1];
    await server.send("PUT", "w.ics", ics(weekly("10")));
    for (const which of [{}, { isForFollowing: true }]) {
      const { status, body } = await admin.patch(`calendar/events/${id}`, {
        title: "W2",
        version,
        recurrenceId,
        ...which,
      });
      expect([status, body.current.start]).toEqual([409, "2030-05-14T10:00:00.000Z"]);
    }
    await sync();
    expect(await shown()).toEqual(["07T10 W", "14T10 W", "21T10 W", "28T10 W"]);
  });

  it("this and following are changed and deleted, and each change is undone unless theirs came after it", async () => {
    await server.send("PUT", "w.ics", ics(weekly("09")));
    await connect(proxy.url);
    const before = await shown();
    const { id, version, recurrenceId } = (await series())[2];
    const change = { version, recurrenceId, isForFollowing: true, title: "W2", start: "2030-05-22T11:00:00Z" };
    const { body: split } = await admin.patch(`calendar/events/${id}`, change);
    await sync();
    expect(await shown()).toEqual(["07T09 W", "14T09 W", "22T11 W2", "29T11 W2"]);
    const last = (await series())[3];
    const { headers } = await admin.delete(
      `calendar/events/${last.id}?version=${last.version}&recurrenceId=${last.recurrenceId}&isForFollowing=true`,
    );
    expect(await shown()).toEqual(["07T09 W", "14T09 W", "22T11 W2"]);
    expect([await undo(split.changeId), await undo(split.changeId, await userWith("Editor"))]).toEqual([409, 404]);
    expect([await undo(headers.get("calendar-change-id")), await undo(split.changeId)]).toEqual([204, 204]);
    await sync();
    expect(await shown()).toEqual(before);
    expect(await (await server.send("GET", "w.ics")).text()).toContain("SEQUENCE:2");

    const [first] = await series();
    const { body } = await admin.patch(`calendar/events/${id}`, { version: first.version, title: "W3" });
    await server.send("PUT", "w.ics", ics(weekly("12")));
    expect([await undo(body.changeId), (await shown())[0]]).toEqual([409, "07T12 W"]);
  });

  it("an event that is added here and deleted there before the next sync goes", async () => {
    const calendarId = await connect(proxy.url);
    const { uid } = await admin.create("calendar/events", { calendarId, title: "New", start: "2030-05-30" });
    await server.send("DELETE", `${uid}.ics`);
    await sync();
    expect(await titles()).toEqual(["A", "B"]);
  });

  it("a division whose answer was lost is completed by a retry, and is undone whole or not at all", async () => {
    await server.send("PUT", "w.ics", ics(weekly("09")));
    await connect(proxy.url);
    const { id, version, recurrenceId } = (await series())[2];
    const divide = () =>
      admin.patch(`calendar/events/${id}`, { version, recurrenceId, isForFollowing: true, title: "W2" });
    interfere = ({ method, path }, pass) =>
      method === "PUT" && path.endsWith("/w.ics") ? pass().then(() => undefined) : pass();
    expect((await divide()).status).toBe(502);
    interfere = (_, pass) => pass();
    const { status, body } = await divide();
    expect([status, await shown()]).toEqual([200, ["07T09 W", "14T09 W", "21T09 W2", "28T09 W2"]]);
    const text = await (await server.send("GET", `${body.uid}.ics`)).text();
    await server.send("PUT", `${body.uid}.ics`, text.replace("SUMMARY:W2", "SUMMARY:W3"));
    expect([await undo(body.changeId), await shown()]).toEqual([409, ["07T09 W", "14T09 W", "21T09 W3", "28T09 W3"]]);
  });

  it("an event that is added again after a lost answer is the same event", async () => {
    const calendarId = await connect(proxy.url);
    const add = (title) =>
      admin.post("calendar/events", { calendarId, title, start: "2030-05-30" }, { "idempotency-key": "once" });
    interfere = ({ method }, pass) => (method === "PUT" ? pass().then(() => undefined) : pass());
    expect((await add("New")).status).toBe(502);
    interfere = (_, pass) => pass();
    const { status, body } = await add("Newer");
    await sync();
    expect([status, await titles()]).toEqual([201, ["A", "B", "Newer"]]);
    expect([await undo(body.changeId), await titles()]).toEqual([204, ["A", "B"]]);
  });

  it("an expired token, and a server without tokens, still show a deletion and fetch no unchanged event", async () => {
    await connect(proxy.url);
    await sql(`UPDATE "Calendar" SET "syncToken" = 'http://radicale.org/ns/sync/0'`);
    await server.send("DELETE", "a.ics");
    proxy.requests.length = 0;
    expect([(await sync()).lastError, await titles()]).toEqual([null, ["B"]]);
    interfere = ({ body }, pass) => (body.includes("sync-collection") ? { status: 501 } : pass());
    await server.send("DELETE", "b.ics");
    expect([(await sync()).lastError, await titles()]).toEqual([null, []]);
    expect(proxy.requests.filter(({ body }) => body.includes("multiget"))).toEqual([]);
    proxy.requests.length = 0;
    await sync();
    expect(proxy.requests).toHaveLength(1);
  });

  it("a server that is down or answers in part deletes nothing, and a refused password is not tried again", async () => {
    await connect(proxy.url);
    await server.send("DELETE", "b.ics");
    await server.send("PUT", "c.ics", ics(meeting("c", "C")));
    const { lastSuccessAt } = await account();
    const faults = {
      "cannot be reached": () => undefined,
      "problem of its own": ({ body }, pass) => (body.includes("multiget") ? { status: 500 } : pass()),
      "cut off": async ({ method }, pass) =>
        method === "REPORT" ? { body: (await pass()).body.slice(0, -40) } : pass(),
      "refused the user name or the password": () => ({ status: 401 }),
    };
    for (const [message, fault] of Object.entries(faults)) {
      interfere = fault;
      expect([await sync(), await titles()]).toMatchObject([
        { lastError: expect.stringContaining(message), lastSuccessAt, isPaused: message.includes("password") },
        ["A", "B"],
      ]);
    }
    await queueDueSyncs();
    expect((await account()).isSyncing).toBe(false);
    interfere = (_, pass) => pass();
    await admin.create("calendar/accounts", { url: proxy.url, ...LOGIN });
    expect([await settled(), await titles()]).toMatchObject([{ lastError: null, isPaused: false }, ["A", "C"]]);
  });
});

const multistatus = (responses, more = "") => ({
  body: `<multistatus xmlns="DAV:" xmlns:c="urn:ietf:params:xml:ns:caldav">${responses.join("")}${more}</multistatus>`,
});
const found = (href, properties) =>
  `<response><href>${href}</href><propstat><prop>${properties}</prop><status>HTTP/1.1 200 OK</status></propstat></response>`;

/** Lists 5,000 events in parts, as Google does. The first is broken. */
function largeCalendar({ method, body }) {
  if (method === "PROPFIND")
    return multistatus([found("/team/", "<resourcetype><c:calendar/></resourcetype><displayname>Team</displayname>")]);
  if (body.includes("multiget")) {
    const data = (n) =>
      `<getetag>"1"</getetag><c:calendar-data>${ics(n > 0 ? meeting(n, n) : ["UID:0"])}</c:calendar-data>`;
    return multistatus(Array.from(body.matchAll(/\/team\/(\d+)/g), ([href, n]) => found(href, data(n))));
  }
  const from = Number(/sync-token>(\d*)/.exec(body)[1]);
  const listed = Array.from({ length: Math.min(2_000, 5_000 - from) }, (_, n) =>
    found(`/team/${from + n}`, '<getetag>"1"</getetag>'),
  );
  const more =
    from + listed.length < 5_000
      ? "<response><href>/team/</href><status>HTTP/1.1 507 Insufficient Storage</status></response>"
      : "";
  return multistatus(listed, `${more}<sync-token>${from + listed.length}</sync-token>`);
}

test("a scheduled sync of 5,000 unchanged events takes two requests", async () => {
  const { url, requests } = await standIn(largeCalendar);
  await connect(url);
  expect((await admin.read("calendar/accounts")).calendars).toMatchObject([{ events: 4_999, brokenEvents: 1 }]);
  requests.length = 0;
  await sql(`UPDATE "CalendarAccount" SET "nextSyncAt" = now()`);
  await Promise.all([queueDueSyncs(), queueDueSyncs()]);
  expect([(await settled()).lastError, requests.length]).toEqual([null, 2]);
});

const withStatus = (href, status) => `<response><href>${href}</href><status>HTTP/1.1 ${status} No</status></response>`;
const propstat = (properties, status) =>
  `<propstat><prop>${properties}</prop><status>HTTP/1.1 ${status} So</status></propstat>`;
const about = (href, ...propstats) => `<response><href>${href}</href>${propstats.join("")}</response>`;
const ETAG = '<getetag>"1"</getetag>';

/** A calendar that is synced with the events A and B. After that, `answers` says what the server does. */
async function syncedStandIn() {
  const answers = {
    changes: () => multistatus([found("/team/A", ETAG), found("/team/B", ETAG)], "<sync-token>1</sync-token>"),
    event: (href, name) => found(href, `${ETAG}<c:calendar-data>${ics(meeting(name, name))}</c:calendar-data>`),
    files: () => ({ status: 400 }),
  };
  const { url, requests } = await standIn((request) => {
    const { method, body } = request;
    if (method === "PROPFIND") return body.includes("getetag") ? answers.files() : largeCalendar(request);
    if (body.includes("sync-collection")) return answers.changes(/sync-token>(\d*)/.exec(body)[1]);
    return multistatus(Array.from(body.matchAll(/\/team\/(\w+)/g), ([href, name]) => answers.event(href, name)));
  });
  await connect(url);
  return { answers, requests };
}
const token = async () => (await sql(`SELECT "syncToken" FROM "Calendar"`))[0].syncToken;

test("a failure that says nothing about the token starts no full sync, and Retry-After is honoured", async () => {
  const { answers, requests } = await syncedStandIn();
  const date = "Mon, 06 May 2030 09:00:00 GMT";
  // prettier-ignore
  const failures = [
    [{ status: 429, headers: { "retry-after": "7200" } }, 120, "is busy (status 429), and asks to wait 120 minutes"],
    [{ status: 503, headers: { date, "retry-after": "Mon, 06 May 2030 12:00:00 GMT" } }, 180, "is busy"],
    [{ status: 503, headers: { date, "retry-after": "Mon May  6 10:00:00 2030" } }, 60, "is busy"],
    [{ status: 429, headers: { "retry-after": "9".repeat(400) } }, 1_440, "is busy"],
    [{ status: 429, headers: { "retry-after": "soon" } }, 5, "is busy (status 429)."],
    [{ status: 403, body: "<errors><code>rateLimitExceeded</code></errors>" }, 5, "is busy"],
    ...[408, 500, 503].map((status) => [{ status }, 5, "problem of its own"]),
  ];
  for (const [answer, minutes, message] of failures) {
    await sql(`UPDATE "CalendarAccount" SET failures = 0`);
    [answers.changes, requests.length] = [() => answer, 0];
    expect((await sync()).lastError).toContain(message);
    const [{ rest }] = await sql(
      `SELECT round(extract(epoch FROM "nextSyncAt" - now()) / 60)::int AS rest FROM "CalendarAccount"`,
    );
    expect([rest, requests.length, await token()]).toEqual([minutes, 2, "1"]);
  }
  // A server that fails at the token every time.
  await sql(`UPDATE "CalendarAccount" SET failures = 3`);
  answers.changes = (since) =>
    since ? { status: 500 } : multistatus([found("/team/A", ETAG)], "<sync-token>2</sync-token>");
  expect([(await sync()).lastError, await titles(), await token()]).toEqual([null, ["A"], "2"]);
});

const NEW_ETAG = '<getetag>"2"</getetag>';
const NOT_FOUND = about("/team/B", propstat("<getetag/><c:calendar-data/>", 404));

// prettier-ignore
test.each([
  ["has no properties", NOT_FOUND, [], null, "2"],
  ["is not found", withStatus("/team/B", 404), [], null, "2"],
  ["has no calendar data", about("/team/B", propstat(NEW_ETAG, 200), propstat("<c:calendar-data/>", 404)), ["B"], null, "2"],
  ["is refused", about("/team/B", propstat("<c:calendar-data/>", 403)), ["B"], expect.stringContaining("1 event"), "1"],
])("an event that %s blocks no deletion", async (_, answer, ...expected) => {
  const { answers } = await syncedStandIn();
  answers.changes = () => multistatus([withStatus("/team/A", 404), found("/team/B", NEW_ETAG)], "<sync-token>2</sync-token>");
  answers.event = () => answer;
  const { lastError } = await sync();
  expect([await titles(), lastError, await token()]).toEqual(expected);
});

test("an event that is passed over holds deletions back for a while, and one that vanishes from a list does not", async () => {
  const { answers } = await syncedStandIn();
  answers.changes = () => ({ status: 501 });
  answers.files = () => multistatus([found("/team/", ""), withStatus("/team/A", 404), found("/team/B", NEW_ETAG)]);
  answers.event = () => "";
  expect([(await sync()).lastError, await titles()]).toEqual([expect.stringContaining("1 event"), ["A", "B"]]);
  await sql(`UPDATE "CalendarAccount" SET failures = 3`);
  expect([(await sync()).lastError, await titles()]).toEqual([expect.stringContaining("1 event"), ["B"]]);
});

test("a password follows only discovery to another host, and never to one that is not allowed", async () => {
  const other = await standIn(largeCalendar);
  const refusal = async (answer) =>
    (await admin.post("calendar/accounts", { url: (await standIn(answer)).url, ...LOGIN })).body.detail;
  const wellKnownTo =
    (location) =>
    ({ path }) =>
      path === "/" ? { status: 404 } : { status: 301, headers: { location } };
  expect(await refusal(() => ({ status: 302, headers: { location: other.url } }))).toContain(
    "does not take a password there",
  );
  expect(await refusal(() => ({ status: 302, headers: { location: "/" } }))).toContain("again and again");
  const { settings } = runtime();
  const usual = settings.allowedHosts;
  const first = await standIn(wellKnownTo(other.url.replace("127.0.0.1", "localhost")));
  settings.allowedHosts = allowedHosts.parse(new URL(first.url).host);
  for (const url of [first.url, other.url])
    expect((await admin.post("calendar/accounts", { url, ...LOGIN })).body.detail).toContain("MUSTER_ALLOWED_HOSTS");
  settings.allowedHosts = usual;
  expect(other.requests).toEqual([]);
  expect(await refusal(wellKnownTo(other.url))).toBeUndefined();
  expect(other.requests[0].headers.authorization).toMatch(/^Basic /);
});

test("a server that does not answer is given up", async () => {
  const usual = PATIENCE.ms;
  onTestFinished(() => void (PATIENCE.ms = usual));
  PATIENCE.ms = 100;
  const { url } = await standIn(() => new Promise(() => {}));
  expect((await admin.post("calendar/accounts", { url, ...LOGIN })).body.errors.url[0]).toContain(
    "did not answer within",
  );
});

test("Google is connected by OAuth, for the user who asked", async () => {
  const idToken = `a.${Buffer.from('{"email":"team@example.com"}').toString("base64url")}.b`;
  const { url, requests } = await standIn((request) =>
    request.path === "/token"
      ? { status: 200, body: JSON.stringify({ access_token: "short", refresh_token: "long", id_token: idToken }) }
      : largeCalendar(request),
  );
  Object.assign(GOOGLE, { token: `${url}/token`, caldav: `${url}/caldav/` });
  const state = new URL((await admin.create("calendar/google")).url).searchParams.get("state");
  const comeBack = async (client) =>
    (await client.get(`calendar/google?${new URLSearchParams({ state, code: "c" })}`)).headers.get("location");
  expect([await comeBack(await userWith("Editor")), requests]).toEqual(["/calendar?accounts=refused", []]);
  expect(await comeBack(admin)).toBe("/calendar?accounts=open");
  expect(await settled()).toMatchObject({ name: "team@example.com", isGoogle: true, lastError: null });
  expect([requests[0].body, requests.at(-1).headers.authorization]).toEqual([
    expect.stringContaining("code_verifier="),
    "Bearer short",
  ]);
});
