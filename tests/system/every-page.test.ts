// The pages need the real server. The API's routes are tried in memory, in tests/api/every-route.test.ts.
import { join } from "node:path";
import pg from "pg";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadCases } from "../routes/cases";
import { openWorld, visit } from "../routes/visit";
import { apiClient } from "../support/api-client";
import { runSql } from "../support/database";
import { liveStream } from "../support/live-stream";
import { serve } from "../support/muster-process";
import { migratedDatabase } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";
import { addUser, ADMIN as FIRST_ADMIN, basic } from "../support/users";

const { ofPages, start } = await loadCases();
const folder = scratchFolder();
let servers, services, database, pool, world, setupPage;

beforeAll(async () => {
  services = await start();
  const env = { ...services.settings, DATABASE_URL: (database = await migratedDatabase()) };
  servers = await Promise.all([1, 2].map(() => serve(join(folder.path, "data"), { env })));
  const [{ admin, url, setupLink }] = servers;
  setupPage = await (await fetch(setupLink)).text();
  const token = new URL(setupLink).searchParams.get("token");
  await apiClient(fetch, url).create("setup", {
    token,
    name: "Admin",
    emailAddress: FIRST_ADMIN.email,
    password: FIRST_ADMIN.password,
  });
  await admin.create("persons", { name: "Ada" });
  await admin.create("custom-fields", { resource: "persons", name: "badge", type: "text" });
  pool = new pg.Pool({ connectionString: database });
  world = await openWorld(fetch, url, async (text, values) => (await pool.query(text, values)).rows);
});

afterAll(async () => {
  await Promise.all([...servers.map((server) => server.stop()), services.stop(), pool.end()]);
  folder.remove();
});

test("the set-up page has its form while there is no user", () => expect(setupPage).toContain('type="password"'));

test.each(ofPages)("%s", (_, one) =>
  visit(world, one, {
    refused({ status, location, said }, refusal) {
      expect([status, location], said).toEqual([307, expect.stringMatching(/^\/login($|\?)/)]);
      expect(location.includes("denied="), said).toBe(refusal === 403);
    },
    admitted({ status, text, said }, { leadsTo }) {
      expect(status, said).toBe(leadsTo ? 307 : 200);
      if (leadsTo) return;
      expect(/<title>(.*?) · Muster</.exec(text)?.[1], said).toBe(one.title);
      // A part that fails to render leaves the status as it is, and a digest in its place.
      expect(
        [text.includes(one.isDrawnInBrowser ? "<main" : "<h1"), /data-dgst="(?!BAILOUT)/.test(text)],
        said,
      ).toEqual([true, false]);
    },
  }),
);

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
