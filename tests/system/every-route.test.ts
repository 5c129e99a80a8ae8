import { readdirSync } from "node:fs";
import { join } from "node:path";
import { request } from "@playwright/test";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { pathOf } from "@/lib/resources/model/resource";
import { resources } from "@/lib/resources/registry";
import { apiClient, employee } from "../support/api-client";
import { createDatabase, runSql } from "../support/database";
import { liveStream } from "../support/live-stream";
import { serve, WITH_ADMIN } from "../support/muster-process";
import { signIn } from "../support/portal";
import { root, scratchFolder } from "../support/scratch";
import { addUser, ADMIN as FIRST_ADMIN, basic } from "../support/users";

const ALL = ["anonymous", "inactive user", "no role", "inactive role", "Viewer", "scoped", "Editor", "Administrator"];
const from = (weakest) => ALL.slice(ALL.indexOf(weakest));
const [SIGNED_IN, ADMIN, NOBODY] = [from("no role"), from("Administrator"), []];

/** Who may do what with each resource. The scoped role reads and updates the employees of one department. */
const staff = {
  read: ["Viewer", ...from("Editor")],
  update: from("Editor"),
  write: from("Editor"),
  import: from("Editor"),
};
const identity = { read: ADMIN, update: ADMIN, write: ADMIN, import: NOBODY };
const RIGHTS = {
  employees: { ...staff, read: from("Viewer"), update: from("scoped") },
  persons: staff,
  departments: staff,
  "edi-agreements": { ...staff, import: NOBODY },
  users: identity,
  roles: identity,
  "custom-fields": identity,
  views: { read: ADMIN, update: NOBODY, write: NOBODY, import: NOBODY },
};

/**
 * Who gets past each route's permission. It is written out by hand, apart from the routes' own declarations, and a
 * route that is missing here fails. A word stands for a column of RIGHTS.
 */
const TABLE = {
  "GET /": SIGNED_IN,
  "GET /account": SIGNED_IN,
  "GET /admin": SIGNED_IN,
  "GET /history": staff.read,
  "GET /trash": staff.read,
  "GET /[resource]": "read",
  "GET /[resource]/[id]": "read",
  "GET /[resource]/new": "write",
  "GET /[resource]/import": "import",
  "GET /admin/[resource]": "read",
  "GET /admin/[resource]/[id]": "read",
  "GET /admin/[resource]/new": "write",
  "GET /login": ALL,
  "GET /login/second-factor": SIGNED_IN,
  "GET /setup": ALL,
  "GET /invitation": ALL,
  "GET /reset-password": ALL,
  "GET /register": ALL,
  "GET /confirm-email": ALL,
  "GET /api/[resource]": "read",
  "POST /api/[resource]": "write",
  "GET /api/[resource]/[id]": "read",
  "PATCH /api/[resource]/[id]": "update",
  "PUT /api/[resource]/[id]": "update",
  "DELETE /api/[resource]/[id]": "write",
  "POST /api/[resource]/[id]/restore": "write",
  "PUT /api/[resource]/[id]/photo": "update",
  "DELETE /api/[resource]/[id]/photo": "update",
  "POST /api/[resource]/bulk": "write",
  "GET /api/candidates/[resource]": "read",
  "POST /api/lookups/[resource]": "read",
  "POST /api/selections/[resource]": "read",
  "POST /api/exports/[resource]": "read",
  "POST /api/[resource]/import": "import",
  "POST /api/[resource]/import/rejected": "import",
  "GET /api/[resource]/[id]/history": "read",
  "GET /api/change-sets": staff.read,
  "GET /api/change-sets/[id]": staff.read,
  "GET /admin/logs": ADMIN,
  "GET /api/logs": ADMIN,
  "POST /api/logs": ADMIN,
  "GET /api/logs/lines": ADMIN,
  "GET /api/trash": staff.read,
  "POST /api/trash/restore": staff.read,
  "DELETE /api/trash/[resource]": ADMIN,
  "DELETE /api/trash/[resource]/[id]": ADMIN,
  "HEAD /api/live": SIGNED_IN,
  "GET /api/jobs/[id]": SIGNED_IN,
  "DELETE /api/jobs/[id]": SIGNED_IN,
  "GET /api/me/lists/[resource]": "read",
  "POST /api/me/lists/[resource]": "read",
  "DELETE /api/me/lists/[resource]/[list]": "read",
  "PUT /api/me/columns/[resource]": "read",
  "POST /api/change-sets/[id]/undo": from("Editor"),
  "GET /api/accounts": ADMIN,
  "GET /api/accounts/[id]": ADMIN,
  "POST /api/accounts/[id]/confirmation": ADMIN,
  "GET /api/accounts/[id]/rights": ADMIN,
  "POST /api/accounts/[id]/link": ADMIN,
  "DELETE /api/accounts/[id]/second-factor": ADMIN,
  "DELETE /api/accounts/[id]/sessions": ADMIN,
  "DELETE /api/accounts/[id]/sessions/[session]": ADMIN,
  "DELETE /api/accounts/[id]/keys/[key]": ADMIN,
  "DELETE /api/accounts/[id]/logins/[login]": ADMIN,
  "POST /api/role-previews/[id]": ADMIN,
  "GET /api/openapi.json": SIGNED_IN,
  "GET /api/docs": SIGNED_IN,
  "GET /api/docs/[file]": SIGNED_IN,
  "GET /api/me": SIGNED_IN,
  "PATCH /api/me": SIGNED_IN,
  "PUT /api/me/password": SIGNED_IN,
  "POST /api/me/keys": SIGNED_IN,
  "POST /api/me/confirmation": SIGNED_IN,
  "POST /api/me/second-factor": SIGNED_IN,
  "PUT /api/me/second-factor": SIGNED_IN,
  "DELETE /api/me/second-factor": SIGNED_IN,
  "POST /api/me/second-factor/code": SIGNED_IN,
  "POST /api/me/second-factor/recovery-codes": SIGNED_IN,
  "DELETE /api/me/second-factor/recovery-codes": SIGNED_IN,
  "GET /calendar": staff.read,
  "GET /api/calendar/[list]": staff.read,
  "POST /api/calendar/[list]": staff.write,
  "PATCH /api/calendar/events/[id]": staff.write,
  "DELETE /api/calendar/events/[id]": staff.write,
  "POST /api/calendar/changes/[id]/undo": staff.read,
  "POST /api/calendar/import": staff.write,
  "GET /api/calendar/accounts": staff.read,
  "POST /api/calendar/accounts": staff.write,
  "DELETE /api/calendar/accounts/[id]": staff.write,
  "POST /api/calendar/accounts/[id]/sync": staff.write,
  "PATCH /api/calendar/calendars/[id]": staff.write,
  "DELETE /api/calendar/calendars/[id]": staff.write,
  "GET /api/calendar/google": staff.write,
  "POST /api/calendar/google": staff.write,
  "GET /edi": staff.read,
  "GET /edi/[resource]": "read",
  "GET /edi/[resource]/[id]": "read",
  "GET /edi/[resource]/new": "write",
  "POST /api/edi/interchanges": staff.write,
  "POST /api/edi/preview": staff.read,
  "GET /api/edi/messages": staff.read,
  "GET /api/edi/messages/[id]": staff.read,
  "GET /api/edi/messages/[id]/original": staff.read,
  "PATCH /api/edi/messages/[id]": staff.write,
  "POST /api/edi/messages/[id]/corrections": staff.write,
  "POST /api/edi/messages/[id]/resume": staff.write,
  "GET /org-chart": staff.read,
  "GET /api/overview": staff.read,
  "GET /api/overview/[layer]": staff.read,
  "GET /api/org-chart": from("Viewer"),
  "GET /api/org-chart/[id]": from("Viewer"),
  "GET /api/health": ALL,
  "GET /fhir/metadata": ALL,
  "POST /fhir": SIGNED_IN,
  "GET /fhir/[...path]": from("Viewer"),
  "POST /fhir/[...path]": from("scoped"),
  "PUT /fhir/[...path]": from("scoped"),
  "DELETE /fhir/[...path]": from("Editor"),
  "GET /api/auth/[...nextauth]": ALL,
  "POST /api/auth/[...nextauth]": ALL,
  "POST /api/password-resets": ALL,
  "POST /api/passwords": ALL,
  "POST /api/registrations/confirmation": ALL,
  // With an administrator in place, and registration off.
  "POST /api/setup": NOBODY,
  "POST /api/registrations": NOBODY,
  ...Object.fromEntries(
    ["GET", "POST", "PUT", "PATCH", "DELETE"].flatMap((method) =>
      ["/api", "/api/[...unknown]"].map((path) => [`${method} ${path}`, ALL]),
    ),
  ),
  // Last, since it signs everyone out.
  "DELETE /api/me/sessions": SIGNED_IN,
};

const HIDDEN = "1961-07-23";
const [TARGET_USER, MISSING] = [2, 9_999];
const folder = scratchFolder();
let servers, visitors, database;

beforeAll(async () => {
  const env = { ...WITH_ADMIN, DATABASE_URL: (database = await createDatabase(inject("postgresUrl"))) };
  servers = await Promise.all([1, 2].map(() => serve(join(folder.path, "data"), { env })));
  const [{ admin, url }] = servers;
  const sql = (text, values) => runSql(database, text, values);
  await admin.create("users", { name: "Target", emailAddress: "target@example.com" });
  await admin.create("departments", { name: "Sales" });
  await admin.create("employees", employee("Ada Byron", { departmentId: 1, birthDate: HIDDEN }));
  await admin.create("persons", { name: "Ada" });
  await admin.create("custom-fields", { resource: "persons", name: "badge", type: "text" });
  const roles = {
    "inactive user": ["Administrator"],
    "no role": [],
    "inactive role": [
      { permissions: Object.fromEntries(resources.map(({ view }) => [view, ["read", "create", "update", "delete"]])) },
    ],
    scoped: [
      {
        permissions: { "/employees": ["read", "update"] },
        departmentIds: [1],
        hiddenFields: { employees: ["birthDate"] },
      },
    ],
  };
  visitors = {};
  for (const name of ALL) {
    visitors[name] = await request.newContext({ baseURL: url });
    if (name === "anonymous") continue;
    const user = await addUser(sql, ...(roles[name] ?? [name]));
    await signIn({ request: visitors[name] }, user);
    if (name === "inactive user") await sql(`UPDATE "User" SET "isActive" = false WHERE id = $1`, [user.id]);
    if (name === "inactive role") await sql(`UPDATE "Role" SET "isActive" = false WHERE name = $1`, user.roles);
  }
});

afterAll(async () => {
  await Promise.all(servers.map((server) => server.stop()));
  folder.remove();
});

const pageName = (resource) => resource && pathOf(resource).split("/").at(-1);

/** Writes go to a record that does not exist, or change nothing, so that each visitor meets the same state. */
function addressOf(method, route, resource) {
  const id = route.includes("accounts")
    ? TARGET_USER
    : route.includes("change-sets")
      ? 4
      : method === "DELETE"
        ? MISSING
        : 1;
  return route
    .replace("[resource]", route.startsWith("/api") ? (resource?.name ?? "persons") : pageName(resource))
    .replace("[id]", id)
    .replace("[...nextauth]", "session")
    .replace("[...path]", method === "POST" ? "Practitioner/1/$meta-add" : `Practitioner/${id}`)
    .replace("[...unknown]", "a/b/c/d")
    .replace(/\[\w+\]/, MISSING);
}

async function isAdmitted(name, method, route, resource) {
  const data = ["GET", "HEAD"].includes(method) ? undefined : route.endsWith("bulk") ? { delete: [MISSING] } : {};
  const response = await visitors[name].fetch(addressOf(method, route, resource), { method, data, maxRedirects: 0 });
  const [status, text] = [response.status(), await response.text()];
  expect(status, `${name}: ${text.slice(0, 200)}`).toBeLessThan(500);
  if (!["Viewer", "Editor", "Administrator"].includes(name)) expect(text).not.toContain(HIDDEN);
  if (route.startsWith("/api") && !SIGNED_IN.includes(name) && status !== 401)
    expect([ALL, NOBODY]).toContainEqual(TABLE[`${method} ${route}`]);
  const isSentToSignIn =
    /^\/login\?returnTo/.test(response.headers().location ?? "") ||
    (response.headers().location === "/login" && !SIGNED_IN.includes(name) && route !== "/setup");
  return !([401, 403, 405].includes(status) || isSentToSignIn || text.includes("Change set not found"));
}

test("the table has every route and page in app/, and every resource", async () => {
  const found = [];
  for (const file of readdirSync(join(root, "app"), { recursive: true })) {
    const [, path, kind] =
      /^(.*?)\/?(page|route)\.\w+$/.exec(file.replaceAll("\\", "/").replace(/\(\w+\)\//g, "")) ?? [];
    if (!kind || (path && !file.includes(`/${kind}.`))) continue;
    const options =
      kind === "route" &&
      (await fetch(servers[0].url + addressOf("GET", `/${path}`, resources[0]), { method: "OPTIONS" }));
    const methods = options ? options.headers.get("allow").split(", ") : ["GET"];
    found.push(
      ...methods.filter((method) => !["HEAD", "OPTIONS"].includes(method)).map((method) => `${method} /${path}`),
    );
  }
  expect(found.sort()).toEqual(
    Object.keys(TABLE)
      .map((entry) => entry.replace("HEAD", "GET"))
      .sort(),
  );
  expect(resources.map(({ name }) => name).sort()).toEqual(Object.keys(RIGHTS).sort());
});

test("the OpenAPI description has every route but those of signing in and of the portal's own pages", async () => {
  const leftOut =
    /^\/api(?:$|\/(?:\[\.{3}unknown|auth|setup|password|registrations|docs|openapi|me\/(?:lists|columns|second)|calendar\/google|.*rejected))/;
  const { paths } = await servers[0].admin.read("openapi.json");
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  const served = Object.keys(TABLE)
    .filter((entry) => entry.includes(" /api") && !leftOut.test(entry.split(" ")[1]))
    .map((entry) =>
      entry
        .replace("HEAD", "GET")
        .replace("/api/[resource]", "/api/employees")
        .replace("[list]", "events")
        .replace(/\[(\w+)\]/g, "{$1}"),
    );
  expect(served).toContain("PATCH /api/employees/{id}");
  expect(served.filter((entry) => !described.includes(entry))).toEqual([]);
});

const cases = Object.entries(TABLE).flatMap(([entry, who]) => {
  const [method, route] = entry.split(" ");
  if (typeof who !== "string") return [{ title: entry, method, route, who }];
  const served = resources.filter(
    (resource) =>
      route.startsWith("/api") ||
      (!resource.isReadOnly && route.replace("[resource]", pageName(resource)).startsWith(pathOf(resource))),
  );
  return served.map((resource) => ({
    title: entry.replace("[resource]", resource.name),
    method,
    route,
    resource,
    who: RIGHTS[resource.name][who],
  }));
});

test.each(cases.map((one) => [one.title, one]))("%s", async (_, { method, route, resource, who }) => {
  const admitted = [];
  for (const name of ALL) if (await isAdmitted(name, method, route, resource)) admitted.push(name);
  expect(admitted).toEqual(resource?.isReadOnly && method !== "GET" ? NOBODY : who);
});

test("switching a role off, and failed attempts, count on another instance at once", async () => {
  const user = await addUser((text, values) => runSql(database, text, values), "Viewer");
  const at = (n, password = user.password) => apiClient(fetch, servers[n].url, { ...user, password }).get("persons");
  expect((await at(1)).status).toBe(200);
  await servers[0].admin.patch("roles/3", { isActive: false });
  expect((await at(1)).status).toBe(403);
  for (let n = 0; n < 10; n++) await at(n % 2, "a wrong guess");
  expect([(await at(0)).status, (await at(1)).status]).toEqual([429, 429]);
});

test("a custom field is there at once on another instance", async () => {
  expect((await servers[1].admin.read("persons/1")).custom).toEqual({ badge: null });
  await servers[0].admin.create("custom-fields", { resource: "persons", name: "desk", type: "text" });
  expect((await servers[1].admin.patch("persons/1", { custom: { desk: "A1" } })).body.custom).toEqual({
    badge: null,
    desk: "A1",
  });
});

test("a change through one instance is heard on the other", async () => {
  const stream = await liveStream(fetch, servers[1].url, FIRST_ADMIN);
  const { changeSetId } = await servers[0].admin.patch("persons/1", { company: "Acme" });
  await expect.poll(() => stream.events, { timeout: 5_000 }).toMatchObject([{ resource: "persons", changeSetId }]);
});

test("over HTTP, HEAD has no body, Vary survives, and an export that fails breaks the connection", async () => {
  const [{ admin, url }] = servers;
  const { status, headers, bytes } = await admin.call("HEAD", "persons/1.png");
  expect([status, headers.get("content-type"), bytes.length]).toEqual([200, "image/png", 0]);
  expect(headers.get("vary").split(/, */)).toContain("Accept");
  await runSql(
    database,
    `INSERT INTO "Department" (name, description) SELECT n, repeat(md5(n::text), 30) FROM generate_series(1, 60000) n`,
  );
  const response = await fetch(`${url}/api/departments.csv`, {
    headers: { authorization: basic(FIRST_ADMIN), "accept-encoding": "identity" },
  });
  await runSql(
    database,
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'FETCH%'`,
  );
  await expect(response.text()).rejects.toThrow();
});

test("pages carry a strict policy and the usual headers, and the API no CORS", async () => {
  const [{ url }] = servers;
  const [first, second] = [await fetch(`${url}/login`), await fetch(`${url}/login`)].map(({ headers }) =>
    Object.fromEntries(headers),
  );
  expect(first).toMatchObject({
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "referrer-policy": "same-origin",
  });
  expect(first["content-security-policy"]).toMatch(/script-src 'self' 'nonce-[^']+';/);
  expect(first["content-security-policy"]).not.toBe(second["content-security-policy"]);
  expect(
    (await fetch(`${url}/api/health`, { headers: { origin: "https://other.test" } })).headers.has(
      "access-control-allow-origin",
    ),
  ).toBe(false);
});

test.each(["/api/employees/100%", "/api/employees/%E9", "/employees/%zz"])("the address %s is a 400", async (path) => {
  expect((await fetch(servers[0].url + path)).status).toBe(400);
});
