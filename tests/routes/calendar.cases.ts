import { expect } from "vitest";
import { ics, LOGIN, meeting, startStandIn } from "../support/calendars";
import { oneCalendar } from "../support/one-calendar";
import type { Case } from "./cases";
import { newWord } from "./samples";

let server;

/** One server on loopback stands in for a CalDAV host and for Google. */
export async function start() {
  const id_token = `a.${Buffer.from('{"email":"team@example.com"}').toString("base64url")}.b`;
  const tokens = { status: 200, body: JSON.stringify({ access_token: "short", refresh_token: "long", id_token }) };
  server = await startStandIn((request) => (request.path === "/token" ? tokens : oneCalendar(request)));
  const settings = {
    MUSTER_ALLOWED_HOSTS: new URL(server.url).host,
    AUTH_GOOGLE_ID: "muster",
    AUTH_GOOGLE_SECRET: "a secret",
  };
  return { settings, stop: server.stop };
}

const may = (action) => ["/calendar", action];
const overview = (admin) => admin.read("calendar/accounts");
const newAccount = () => ({ url: `${server.url}/${newWord()}/`, ...LOGIN });
const addAccount = (admin) => admin.create("calendar/accounts", newAccount());

async function addCalendar(admin) {
  await admin.send("POST", `calendar/import?calendar=${newWord()}`, "text/calendar", ics(meeting("a", "Imported")));
  return (await overview(admin)).calendars.at(-1);
}

const newEvent = async (admin) => ({
  title: newWord(),
  start: "2030-05-06",
  end: "2030-05-07",
  calendarId: (await addCalendar(admin)).id,
});
const addEvent = async (admin) => admin.create("calendar/events", await newEvent(admin));
const MAY = "from=2030-05-01&to=2030-06-01";
const titles = (admin) => admin.pluck(`calendar/events?${MAY}`, "title");

const removing =
  (list, add) =>
  async ({ admin }) => {
    const { id } = await add(admin);
    return {
      at: { id },
      afterwards: async () => expect((await overview(admin))[list].map((one) => one.id)).not.toContain(id),
    };
  };

export const cases: Case[] = [
  { route: "GET /calendar", needs: may("read"), title: "Calendar", isDrawnInBrowser: true },
  {
    route: "GET /api/calendar/[list]",
    needs: may("read"),
    arrange: async ({ admin }) => ({ at: { list: "events" }, query: MAY, gives: (await addEvent(admin)).title }),
  },
  {
    route: "POST /api/calendar/[list]",
    needs: may("create"),
    status: 201,
    arrange: async ({ admin }) => ({
      at: { list: "events" },
      body: await newEvent(admin),
      gives: { start: "2030-05-06" },
    }),
  },
  {
    route: "PATCH /api/calendar/events/[id]",
    needs: may("update"),
    arrange: async ({ admin }) => ({
      at: await addEvent(admin),
      body: { title: "Renamed", version: 1 },
      gives: { title: "Renamed" },
    }),
  },
  {
    route: "DELETE /api/calendar/events/[id]",
    needs: may("delete"),
    status: 204,
    async arrange({ admin }) {
      const { id, title } = await addEvent(admin);
      return {
        at: { id },
        query: "version=1",
        afterwards: async () => expect(await titles(admin)).not.toContain(title),
      };
    },
  },
  {
    route: "POST /api/calendar/changes/[id]/undo",
    needs: may("delete"),
    status: 204,
    // A change is its author's alone.
    refusal: { Viewer: 404, "all but": 404 },
    async arrange({ admin }, { call }) {
      const { id, title } = await addEvent(admin);
      const { headers } = await call("DELETE", `/api/calendar/events/${id}?version=1`);
      return {
        at: { id: headers.get("calendar-change-id") },
        afterwards: async () => expect(await titles(admin)).toContain(title),
      };
    },
  },
  {
    route: "POST /api/calendar/import",
    needs: may("import"),
    arrange: () => ({ type: "text/calendar", body: ics(meeting(newWord(), "Imported")), gives: { created: 1 } }),
  },
  {
    route: "GET /api/calendar/accounts",
    needs: may("read"),
    arrange: async ({ admin }) => ({ gives: (await addCalendar(admin)).name }),
  },
  {
    route: "POST /api/calendar/accounts",
    needs: may("import"),
    status: 201,
    arrange: () => ({ body: newAccount(), gives: { calendars: [{ name: "Team" }] } }),
  },
  {
    route: "DELETE /api/calendar/accounts/[id]",
    needs: may("import"),
    status: 204,
    arrange: removing("accounts", addAccount),
  },
  {
    route: "POST /api/calendar/accounts/[id]/sync",
    needs: may("import"),
    arrange: async ({ admin }) => ({ at: await addAccount(admin), gives: { isSyncing: true } }),
  },
  {
    route: "PATCH /api/calendar/calendars/[id]",
    needs: may("import"),
    arrange: async ({ admin }) => ({
      at: (await addAccount(admin)).calendars[0],
      body: { isSynced: true },
      gives: { calendars: [{ isSynced: true }] },
    }),
  },
  {
    route: "DELETE /api/calendar/calendars/[id]",
    needs: may("delete"),
    status: 204,
    arrange: removing("calendars", addCalendar),
  },
  { route: "POST /api/calendar/google", needs: may("import"), arrange: () => ({ gives: "code_challenge=" }) },
  {
    route: "GET /api/calendar/google",
    needs: may("import"),
    status: 303,
    async arrange(_, { call }) {
      const { GOOGLE } = await import("@/lib/server/features/calendar/google");
      Object.assign(GOOGLE, { token: `${server.url}/token`, caldav: `${server.url}/caldav/` });
      const state = new URL((await call("POST", "/api/calendar/google")).body.url).searchParams.get("state");
      return { query: String(new URLSearchParams({ state, code: "c" })), leadsTo: "/calendar?accounts=open" };
    },
  },
];
