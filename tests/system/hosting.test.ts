import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { freePort } from "@/lib/server/platform/embedded-postgres/cluster";
import { apiClient } from "../support/api-client";
import { createDatabase, holdLock, runSql } from "../support/database";
import { liveStream } from "../support/live-stream";
import { muster, serve, WITH_ADMIN } from "../support/muster-process";
import { startNginx, writeCertificate } from "../support/nginx";
import { goaccess, hasNginx } from "../support/programs";
import { sendWith, signInThrough } from "../support/raw-client";
import { expectWorkingApi } from "../support/scenarios";
import { migratedDatabase } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";
import { ADMIN, basic } from "../support/users";

const folder = scratchFolder();
afterAll(folder.remove);

const newDatabase = async () => ({ ...WITH_ADMIN, DATABASE_URL: await migratedDatabase() });
async function start(name, options) {
  const server = await serve(join(folder.path, name), options);
  onTestFinished(() => server.stop());
  return server;
}
const logFiles = (logs) => readdirSync(join(logs, "W3SVC1")).map((name) => join(logs, "W3SVC1", name));
const logText = (logs) =>
  logFiles(logs)
    .map((file) => readFileSync(file, "utf8"))
    .join("");
const isSecure = (response) => response.headers.getSetCookie().map((cookie) => /; Secure/.test(cookie));

describe("self-hosted", () => {
  test("on HTTP, every request is logged with its user, without secrets, and goaccess reads each line", async () => {
    const { url, admin, stop } = await start("http", { env: await newDatabase() });
    const send = sendWith();
    await expectWorkingApi(send, url);
    const { cookie } = await signInThrough(send, url, ADMIN);
    await signInThrough(send, url, { ...ADMIN, password: "a wrong guess" });
    const page = await send(new Request(`${url}/persons?q=Confidential&sort=name`, { headers: { cookie } }));
    await send(
      new Request(url + /\/_next\/static[^"]+/.exec(await page.text())[0], {
        headers: { cookie, referer: `${url}/invitation?token=Confidential` },
      }),
    );
    const forged = { "x-forwarded-for": "203.0.113.9", "user-agent": 'a b\t"c"\xe9 #Fields:', host: "evil.test" };
    await send(new Request(`${url}/api/x%0D%0A?Confidential&filter[name]=Confidential`, { headers: forged }));
    await admin.create("users", { name: "U", emailAddress: "u@example.com" });
    expect((await apiClient(send, url, ADMIN).post("accounts/2/link", undefined, forged)).body.link).toContain(url);
    await expect
      .poll(async () => (await admin.read("logs")).failedSignIns)
      .toEqual({ total: 1, addresses: [{ name: "127.0.0.1", count: 1 }] });
    await stop();

    const logs = join(folder.path, "http", "logs");
    const lines = logText(logs).trim().split("\r\n");
    expect(logFiles(logs)[0]).toMatch(/u_ex\d{6}\.log$/);
    expect(lines[3]).toBe(
      "#Fields: date time s-ip cs-method cs-uri-stem cs-uri-query s-port cs-username c-ip cs(User-Agent) cs(Referer) sc-status sc-substatus sc-win32-status time-taken",
    );
    const requests = lines.filter((line) => !line.startsWith("#"));
    expect(new Set(requests.map((line) => line.split(" ").length))).toEqual(new Set([15]));
    expect(lines.join("\n")).toMatch(
      /GET \/persons q=\*&sort=name \d+ admin@example.com 127.0.0.1 - - 200 0 0 \d+\n.* GET \/_next\/static\S+ - \d+ admin@example.com/,
    );
    expect(lines.join()).not.toMatch(/Confidential|203\.0\.113/);
    if (!goaccess) return;
    const { general } = JSON.parse(
      goaccess("", ...logFiles(logs), "--no-global-config", "--log-format=W3C", "--output=json"),
    );
    expect([general.total_requests, general.failed_requests]).toEqual([requests.length, 0]);
  });

  test("with --https it signs a certificate once, cookies are Secure, and a log that cannot be written stops nothing", async () => {
    writeFileSync(join(folder.path, "no folder"), "");
    const options = {
      words: ["--https"],
      env: { ...(await newDatabase()), MUSTER_LOG_DIR: join(folder.path, "no folder") },
    };
    await (await start("https", options)).stop();
    const send = sendWith({ ca: readFileSync(join(folder.path, "https", "tls-cert.pem")) });
    const { url, output } = await start("https", options);
    await expectWorkingApi(send, url);
    expect(new Set(isSecure((await signInThrough(send, url, ADMIN)).response))).toEqual(new Set([true]));
    expect(output.stderr.match(/cannot be written/g)).toHaveLength(1);
  });

  test("the operator's certificate is read again on SIGHUP, and a broken one is not taken", async () => {
    const { cert, key, ca } = await writeCertificate(folder.path, "First");
    const { url, output, signal } = await start("own", {
      words: ["--tls-cert", cert, "--tls-key", key],
      env: await newDatabase(),
    });
    const health = async (trusted) => (await sendWith({ ca: trusted })(new Request(`${url}/api/health`))).status;
    writeFileSync(cert, "broken");
    signal("SIGHUP");
    await expect.poll(() => output.stderr).toContain("The old one stays in use.");
    expect(await health(ca)).toBe(200);
    const renewed = await writeCertificate(folder.path, "Second");
    signal("SIGHUP");
    await expect.poll(() => output.stderr).toContain("read again");
    expect(await health(renewed.ca)).toBe(200);
  });

  test("an error has one id for the user and the log, and SIGTERM lets a running request finish", async () => {
    const env = await newDatabase();
    const { url, admin, stop, output } = await start("errors", { env });
    await runSql(env.DATABASE_URL, `ALTER TABLE "Department" RENAME TO "Gone"`);
    const { body, headers } = await admin.get("departments");
    const page = await fetch(`${url}/departments/1`, {
      headers: { cookie: (await signInThrough(sendWith(), url, ADMIN)).cookie },
    });
    const ids = [headers, page.headers].map((one) => one.get("x-request-id"));
    expect([body.detail, await page.text()]).toEqual(ids.map((id) => expect.stringContaining(id)));

    const release = await holdLock(env.DATABASE_URL, `LOCK TABLE "Person"`);
    const running = admin.post("persons", { name: "Ada" });
    await expect
      .poll(() =>
        runSql(env.DATABASE_URL, `SELECT FROM pg_locks WHERE NOT granted AND relation = '"Person"'::regclass`),
      )
      .not.toEqual([]);
    const stopped = stop("SIGTERM");
    await expect.poll(() => output.stderr).toContain("Stopping");
    await release();
    expect([(await running).status, (await stopped).status]).toEqual([201, 0]);
    const errors = join(folder.path, "errors", "logs", "errors");
    const logged = readdirSync(errors)
      .flatMap((name) => readFileSync(join(errors, name), "utf8").trim().split("\n"))
      .map((line) => JSON.parse(line));
    expect(logged).toMatchObject(ids.map((requestId) => ({ requestId, cause: expect.stringContaining("Department") })));
  });
});

describe.skipIf(!hasNginx)("two instances behind nginx", () => {
  const logs = join(folder.path, "common logs");
  let origin, env, servers, nginx, send, admin;
  beforeAll(async () => {
    origin = `https://127.0.0.1:${await freePort()}`;
    env = {
      ...WITH_ADMIN,
      // Empty, so that both instances set out to migrate it.
      DATABASE_URL: await createDatabase(inject("postgresUrl")),
      AUTH_SECRET: "s".repeat(32),
      MUSTER_TRUST_PROXY: "127.0.0.1",
      MUSTER_LOG_DIR: logs,
    };
    const ports = [await freePort(), await freePort()];
    servers = await Promise.all(
      ports.map((port) => serve(join(folder.path, `instance ${port}`), { words: ["--port", port], env })),
    );
    nginx = await startNginx(folder.path, new URL(origin).port, ports);
    // Another loopback address, so that the client is not taken for the proxy.
    send = sendWith({ ca: nginx.ca, localAddress: "127.0.0.7" });
    admin = apiClient(send, origin, ADMIN);
    await vi.waitFor(() => admin.read("health"), 10_000);
  });
  afterAll(() => Promise.all([nginx, ...servers].map(({ stop }) => stop())));

  test("the API works", () => expectWorkingApi(send, origin));

  test("signing in redirects to the public address with Secure cookies, and the session holds on both", async () => {
    const away = await send(new Request(`${origin}/persons`));
    expect(new URL(away.headers.get("location"), origin).href).toBe(`${origin}/login?returnTo=%2Fpersons`);
    const { response, cookie } = await signInThrough(send, origin, ADMIN);
    expect([response.headers.get("location"), new Set(isSecure(response))]).toEqual([
      `${origin}/persons`,
      new Set([true]),
    ]);
    for (let turn = 0; turn < 2; turn++)
      expect((await apiClient(send, origin).post("persons", { name: "Ada" }, { cookie, origin })).status).toBe(201);
  });

  test("the client's address is the one that nginx heard from, and both write whole lines to one log", async () => {
    const headers = { "x-forwarded-for": "203.0.113.9", "user-agent": "x".repeat(400) };
    await Promise.all(Array.from({ length: 60 }, () => apiClient(send, origin).get("health?counted=1", headers)));
    const counted = () =>
      logText(logs)
        .split("\r\n")
        .filter((line) => line.includes("counted"))
        .map((line) => line.split(" "));
    await expect.poll(() => counted().length).toBe(60);
    expect(new Set(counted().map((fields) => `${fields.length} ${fields[8]}`))).toEqual(new Set(["15 127.0.0.7"]));
    expect(new Set(counted().map((fields) => fields[6])).size).toBe(2);
  });

  test("a large import passes, and its event reaches a stream on each instance", async () => {
    const streams = [await liveStream(send, origin, ADMIN), await liveStream(send, origin, ADMIN)];
    const { body } = await admin.importCsv("persons", `Name,Notes\n${`Ada,${"n".repeat(9_000)}\n`.repeat(1_500)}`);
    expect(body.created).toBe(1_500);
    for (const stream of streams)
      await expect
        .poll(() => stream.events.at(-1), { timeout: 5_000 })
        .toMatchObject({ changeSetId: body.changeSetId });
  });

  test("an instance with another secret says so, until that is adopted", async () => {
    const other = { env: { ...env, AUTH_SECRET: "t".repeat(32) } };
    expect(servers.map(({ output }) => output.stderr).join()).not.toContain("AUTH_SECRET");
    expect((await start("other", other)).output.stderr).toContain("AUTH_SECRET differs");
    await muster(join(folder.path, "other"), ["adopt-secret"], other);
    expect((await start("other", other)).output.stderr).not.toContain("AUTH_SECRET");
  });

  test("a job whose instance dies is done by the other, once", async () => {
    const release = await holdLock(env.DATABASE_URL, `LOCK TABLE "Department" IN SHARE MODE`);
    // The first is stopped in its tracks, so that the job goes to the second.
    servers[0].signal("SIGSTOP");
    const headers = { prefer: "respond-async", authorization: basic(ADMIN) };
    const { id } = (await servers[1].admin.send("POST", "departments/import", "text/csv", "Name\nSales", headers)).body;
    await expect
      .poll(async () => (await servers[1].admin.read(`jobs/${id}`)).progress?.step, { timeout: 10_000 })
      .toMatch(/^Saving/);
    await servers[1].stop("SIGKILL");
    servers[0].signal("SIGCONT");
    await release();
    await expect
      .poll(() => admin.read(`jobs/${id}`), { timeout: 20_000 })
      .toMatchObject({ status: "done", report: { created: 1 } });
    expect(await admin.pluck("change-sets?resource=departments", "summary")).toEqual(["Import: added 1 department"]);
  });
});
