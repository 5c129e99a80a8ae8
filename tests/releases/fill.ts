// Makes a release's backup: every kind of data, entered through that release's own API.
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { apiClient } from "../support/api-client";
import { codeFor } from "../support/authenticator-app";
import { ics, LOGIN, meeting, startStandIn } from "../support/calendars";
import { runSql } from "../support/database";
import { WITH_ADMIN } from "../support/muster-process";
import { oneCalendar } from "../support/one-calendar";
import { halves } from "../support/pictures";
import { ADMIN, basic, PASSWORD } from "../support/users";
import { AGREEMENT, DEMO_MAP, interchange, order } from "../support/x12";
import { player } from "./observe";

export const SETTINGS = {
  TZ: "UTC",
  AUTH_SECRET: "the secret of a recorded release, for tests only",
  AUTH_OIDC_ID: "muster",
  AUTH_OIDC_SECRET: "a secret",
  // Nobody signs in there. With a provider set, its other settings are read too.
  AUTH_OIDC_ISSUER: "https://sso.invalid",
  MUSTER_SELF_REGISTRATION: "true",
  MUSTER_CORS_ORIGINS: "https://intranet.example.org",
  // A recording is replayed for longer than they are kept by default.
  MUSTER_SECURITY_EVENT_DAYS: "0",
};

/** It has rows only in the moment before a file is written. */
const PASSING = ["EdiOutgoing"];

/** The number of rows of each table in a backup. */
export function rowCounts(backup) {
  const sections = gunzipSync(readFileSync(backup))
    .toString()
    .matchAll(/^\{"table":"(\w+)".*\n([^]*?)^\\\.$/gm);
  return Array.from(sections, ([, table, rows]) => [table, rows.split("\n").length - 1]);
}

async function until(isDone) {
  for (const end = Date.now() + 60_000; !(await isDone()); await pause(100))
    if (Date.now() > end) throw new Error(`This never came true: ${isDone}`);
}

// prettier-ignore
async function addRecords(admin) {
  for (const [name, type, more] of [["shirt", "choice", { label: "Shirt size", options: ["S", "M", "L"] }], ["rate", "number"], ["badge", "text"], ["trained", "date"], ["remote", "boolean"]])
    await admin.create("custom-fields", { resource: "employees", name, type, ...more });
  await admin.createMany("departments", [{ name: "Research", description: "Finds out." }, { name: "Sales" }]);
  await admin.create("employees", { firstName: "Ada", lastName: "Byron", designation: "Director", departmentId: 1, emailAddress: "ada@example.com",
    phone: "+44 20 7946 0001", location: "London", employeeNumber: "E1", hireDate: "2015-06-10", birthDate: "1975-06-20", notes: "=two\nlines | <&>",
    custom: { shirt: "M", rate: 12.5, badge: "007", trained: "2020-02-29", remote: true } });
  await admin.createMany("employees", [
    { firstName: "Ελένη", lastName: "Müller", designation: "Engineer", departmentId: 1, managerId: 1, employeeNumber: "E2", hireDate: "2024-05-20" },
    { firstName: "Grace", lastName: "Hopper", designation: "Seller", departmentId: 2, managerId: 1, emailAddress: "grace@example.com", hireDate: "2019-01-07", endDate: "2024-06-28" },
  ]);
  await admin.importCsv("persons", "Name,Company,Email\nAlan Turing,NPL,alan@example.com\nGone,,\nErased,,");
  await admin.send("PUT", "employees/1/photo", "image/png", await halves().png().toBuffer());
  await admin.undo((await admin.patch("employees/2", { location: "Bonn" })).changeSetId);
  await admin.patch("employees/2", { location: "Berlin" });
  for (const id of [2, 3]) await admin.delete(`persons/${id}`);
  await admin.post("departments", { name: "Empty" }, { "idempotency-key": "in the backup" });
  await admin.send("POST", "../fhir/Practitioner", "application/fhir+json", { resourceType: "Practitioner", meta: { tag: [{ system: "urn:tags", code: "a" }] },
    name: [{ family: "Nightingale", given: ["Florence", "May"] }], identifier: [{ system: "urn:licence", value: "L1" }], address: [{ city: "London" }] });
  const columns = [{ name: "lastName", width: 200, hidden: false, pinned: true }];
  await admin.put("me/columns/employees", columns);
  await admin.create("me/lists/employees", { name: "Londoners", search: "filter[location]=London", columns });
}

// prettier-ignore
async function addUsers(admin, origin, database) {
  const { id } = await admin.create("roles", { name: "Clerk", departmentIds: [1], hiddenFields: { employees: ["birthDate", "custom.rate"] }, readOnlyFields: { employees: ["phone"] },
    permissions: [{ view: "/employees", actions: ["read", "update"] }, { view: "/departments", actions: ["read"] }] });
  await admin.create("users", { name: "Clerk", emailAddress: "clerk@example.com", password: PASSWORD, roleIds: [id], employeeId: 2, claims: [{ type: "desk", value: "4" }] });
  await admin.create("users", { name: "Careful", emailAddress: "careful@example.com", password: PASSWORD, roleIds: [3] });
  await admin.create("users", { name: "Invited", emailAddress: "invited@example.com" });
  await admin.create("accounts/4/link");
  // The one row that no request of the release wrote, since that takes a browser and a provider.
  await runSql(database, `INSERT INTO "ExternalLogin" ("userId", provider, subject, label) VALUES (2, 'oidc', 'clerk', 'clerk@example.com')`);
  await apiClient(fetch, origin, { email: "nobody@example.com", password: "a wrong guess" }).get("me");

  const take = player(undefined, origin, {});
  const inBrowser = async (request, more?) => (await take({ request, as: "browser", ...more })).answer.body;
  const { csrfToken } = await inBrowser("GET /api/auth/csrf");
  await inBrowser("POST /api/auth/callback/credentials", { form: { csrfToken, email: "careful@example.com", password: PASSWORD } });
  const { secret } = await inBrowser("POST /api/me/second-factor");
  const { recoveryCodes } = await inBrowser("PUT /api/me/second-factor", { json: { code: codeFor(secret) } });

  const clerk = apiClient(fetch, origin, { email: "clerk@example.com", password: PASSWORD });
  const keyOf = async (client, more?) => (await client.create("me/keys", { name: "Recorded", ...more })).key;
  const credentials = {
    admin: { authorization: `Bearer ${await keyOf(admin)}` },
    "read-only key": { "x-psk": await keyOf(admin, { isReadOnly: true }) },
    "admin by password": { authorization: basic(ADMIN) },
    clerk: { authorization: `Bearer ${await keyOf(clerk)}` },
    nobody: {},
  };
  return { credentials, secrets: { recoveryCodes } };
}

/** The account is left paused, so that no replay tries to reach its server. */
async function addCalendars(admin, server) {
  const file = ics(
    meeting("weekly", "Stand-up", "RRULE:FREQ=WEEKLY;COUNT=3", "LOCATION:Room 1", "ATTENDEE:mailto:ada@example.com"),
    meeting("private", "Doctor", "CLASS:PRIVATE"),
  );
  await admin.send("POST", "calendar/import?calendar=Office", "text/calendar", file.replaceAll("2030", "2024"));
  const overview = () => admin.read("calendar/accounts");
  const { id, calendars } = await admin.create("calendar/accounts", {
    name: "Cloud",
    url: `${server.url}/team/`,
    ...LOGIN,
  });
  await admin.patch(`calendar/calendars/${calendars[0].id}`, { isSynced: true });
  await until(async () => (await overview()).calendars.at(-1).events > 0 && !(await overview()).accounts[0].isSyncing);
  server.refuses = true;
  await admin.create(`calendar/accounts/${id}/sync`);
  await until(async () => (await overview()).accounts[0].isPaused);
}

async function addOrders(admin) {
  await admin.create("edi-agreements", { ...AGREEMENT, map: DEMO_MAP });
  const first = interchange([order("A1"), order("A2").with(6, "W01**1*CA")]);
  const strangers = interchange([order("B1")], { control: 2 }).replaceAll("ACME", "BETA");
  for (const file of [first, interchange([order("A3")]), strangers])
    await admin.send("POST", "edi/interchanges?name=orders.edi", "application/edi-x12", file);
}

export async function fill(installed, serving, backup) {
  const server = await startStandIn((request) => (server.refuses ? { status: 401 } : oneCalendar(request)));
  const settings = { ...WITH_ADMIN, MUSTER_ALLOWED_HOSTS: new URL(server.url).host };
  const made = await serving(settings, async (origin, database) => {
    const admin = apiClient(fetch, origin, ADMIN);
    await addRecords(admin);
    await addCalendars(admin, server);
    await addOrders(admin);
    return addUsers(admin, origin, database);
  }).finally(server.stop);
  const { status, stderr } = await installed.run(["backup", backup]);
  if (status !== 0) throw new Error(stderr);
  const empty = rowCounts(backup).filter(([table, rows]) => rows === 0 && !PASSING.includes(table));
  if (empty.length > 0) throw new Error(`Add to tests/releases/fill.ts what fills ${empty.map(([table]) => table)}.`);
  return made;
}
