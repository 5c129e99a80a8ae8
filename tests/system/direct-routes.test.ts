import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { muster, serve, WITH_ADMIN } from "../support/muster-process";
import { sendWith, signInThrough } from "../support/raw-client";
import { migratedDatabase } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";
import { ADMIN } from "../support/users";

const folder = scratchFolder();
const PARTNER = "https://intranet.example.org";
let direct, throughNext, key, cookie;

beforeAll(async () => {
  const env = {
    ...WITH_ADMIN,
    DATABASE_URL: await migratedDatabase(),
    AUTH_SECRET: "s".repeat(32),
    MUSTER_CORS_ORIGINS: PARTNER,
  };
  direct = await serve(`${folder.path}/direct`, { env, words: ["--demo"] });
  throughNext = await serve(`${folder.path}/next`, { env, words: ["--through-next"] });
  key = (
    await muster(`${folder.path}/direct`, ["key", "create", ADMIN.email, "--name", "Test"], { env })
  ).stdout.trim();
  ({ cookie } = await signInThrough(sendWith(), direct.url, ADMIN));
});

afterAll(async () => {
  await Promise.all([direct, throughNext].map((server) => server?.stop()));
  folder.remove();
});

/** What a client can tell of an answer, less what differs between any two answers and how the body is framed. */
async function answerOf(server, line, headers = {}, body?) {
  const [method, path] = line.split(" ");
  const sent = Object.entries({ host: "muster.test", authorization: `Bearer ${key}`, ...headers }).filter(
    ([, value]) => value,
  );
  const response = await sendWith({ path, method })(
    new Request(server.url, { method: body ? "POST" : "GET", headers: sent, body }),
  );
  const all = Object.fromEntries(response.headers);
  const bytes = Buffer.from(await response.arrayBuffer());
  const isNexts = (name) => /^(rsc|next-)/.test(name);
  expect(all["x-request-id"]).toMatch(/^\w{12}$/);
  for (const name of ["date", "x-request-id", "content-length", "transfer-encoding"]) delete all[name];
  all.vary = all.vary
    ?.split(/, */)
    .filter((name) => !isNexts(name))
    .sort()
    .join();
  all["content-security-policy"] = all["content-security-policy"].replace(/nonce-[^']+/g, "nonce");
  const text = (all["content-encoding"] === "gzip" ? gunzipSync(bytes) : bytes).toString("latin1");
  return { status: response.status, headers: all, body: text.replace(/nonce="[^"]+"/g, "") };
}

const json = { "content-type": "application/json" };
const gzip = { "accept-encoding": "gzip" };

test.each([
  [200, "GET /api/health"],
  [200, "GET /api/employees/7"],
  [200, "GET /api/employees/7", gzip],
  [200, "HEAD /api/employees/7", gzip],
  [200, "GET /api/employees/7.xml"],
  [200, "GET /api/employees/7.jpg", gzip],
  [304, "GET /api/employees/7", { "if-none-match": "*" }],
  [200, "GET /api/employees?page=2&pageSize=20&filter[location][ne]=K%C3%B6ln", gzip],
  [200, "GET /api/employees.csv", gzip],
  [200, "HEAD /api/employees.csv"],
  [200, "GET /api/users", { authorization: "", cookie: true }],
  [200, "GET /api/roles", { origin: PARTNER }],
  [204, "OPTIONS /api/employees/7", { origin: PARTNER, authorization: "" }],
  [200, "GET /api/docs"],
  [200, "GET /api/calendar/events.json?from=2030-01-01&to=2030-01-08"],
  [200, "HEAD /api/live"],
  [200, "GET /fhir/Practitioner/7?_format=xml", gzip],
  [404, "GET /fhir/Practitioner/99999"],
  [401, "GET /api/employees", { authorization: "" }],
  [404, "GET /api"],
  [404, "GET /api/no/such/route/here"],
  [405, "PUT /api/health", json, "{}"],
  [406, "GET /api/employees", { accept: "audio/ogg" }],
  [308, "GET /api/employees/"],
  [308, "GET /api//employees"],
  [200, "GET /api/employees/%37"],
  [400, "GET /api/employees/%"],
  [400, "PATCH /api/employees/7", json, "{"],
  [413, "PATCH /api/employees/7", json, JSON.stringify({ notes: "x".repeat(2_000_000) })],
  [422, "PATCH /api/employees/7", json, JSON.stringify({ managerId: 7 })],
  [422, "POST /api/custom-fields", json, JSON.stringify({ resource: "persons", name: "size", type: "choice" })],
  [409, "PATCH /api/users/1", json, JSON.stringify({ isActive: false })],
  [403, "POST /api/departments", { ...json, authorization: "", cookie: true, origin: "https://elsewhere.test" }, "{}"],
  [200, "POST /api/departments/import?dryRun=true", { "content-type": "text/csv" }, "Name\nKöln\n"],
])("%i: %s %j is answered the same directly and through Next.js", async (status, line, given = {}, body?) => {
  const headers = { ...given, ...(given.cookie && { cookie }) };
  const answer = await answerOf(direct, line, headers, body);
  expect(answer.status).toBe(status);
  expect(answer).toEqual(await answerOf(throughNext, line, headers, body));
});

test("the two servers do take different ways", async () => {
  const varyOf = async ({ url }) => (await fetch(`${url}/api/health`)).headers.get("vary");
  expect(await varyOf(throughNext)).toContain("rsc");
  expect(await varyOf(direct)).not.toContain("rsc");
});

test("the features' rules and erasing hold for a write through Next.js, whose bundles have their own modules", async () => {
  const write = async (line, values) => {
    const { status, body } = await answerOf(throughNext, line, json, values && JSON.stringify(values));
    return { status, ...(body && JSON.parse(body)) };
  };
  const { id } = await write("POST /api/users", { name: "Ada", emailAddress: "ada@example.org", roleIds: [2] });
  expect(await write(`GET /api/users/${id}`)).toMatchObject({ roles: [{ id: 2, name: "Editor" }] });
  expect(await write(`DELETE /api/users/${id}`)).toEqual({ status: 204 });
  expect((await write(`DELETE /api/trash/users/${id}`)).status).toBeLessThan(300);
  expect(await write(`POST /api/users/${id}/restore`)).toMatchObject({ status: 404 });
});

test("the manifest and each of its icons are served to anyone", async () => {
  const { icons } = await (await fetch(`${direct.url}/manifest.webmanifest`)).json();
  expect(icons.map(({ sizes }) => sizes)).toEqual(expect.arrayContaining(["192x192", "512x512"]));
  for (const { src, type } of icons) expect((await fetch(direct.url + src)).headers.get("content-type")).toBe(type);
  expect(await (await fetch(`${direct.url}/login`)).text()).toContain(
    '<link rel="manifest" href="/manifest.webmanifest"',
  );
});
