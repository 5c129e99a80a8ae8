import { existsSync, readdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { operatorAccess } from "@/lib/server/core/access/access";
import { analyseUploadedLog } from "@/lib/server/features/logs/analyse-log";
import { parseLogFilter } from "@/lib/server/features/logs/log-filter";
import { visitorOf } from "@/lib/server/host/forwarded";
import { parseSettings } from "@/lib/server/platform/config/settings";
import { logValue, redactQuery } from "@/lib/server/platform/config/w3c-fields";
import { RollingFile } from "@/lib/server/platform/log/rolling-file";
import { sample, scratchFolder } from "../support/scratch";

const analyse = (content, query = "") =>
  analyseUploadedLog(
    operatorAccess(),
    Readable.from([Buffer.from(content)]),
    parseLogFilter(new URLSearchParams(query)),
  );

test("no value can end its field or its line, and no search word stays in a query", () => {
  fc.assert(fc.property(fc.string({ unit: "binary" }), (text) => /^[!$-~]+$/.test(logValue(text))));
  const names = fc.constantFrom("q", "token", "code", "after", "returnTo", "filter[name][contains]");
  fc.assert(
    fc.property(
      names,
      fc.string(),
      (name, text) => redactQuery(`page=2&${new URLSearchParams({ [name]: text })}`) === `page=2&${name}=*`,
    ),
  );
});

test.each([
  ["127.0.0.1", "", "9.9.9.9", "127.0.0.1", "http"],
  ["::ffff:10.0.0.2", "10.0.0.0/8", "6.6.6.6, 9.9.9.9:5123, 10.0.0.1", "9.9.9.9", "https"],
  ["::1", "loopback", "[2001:db8::1]:443", "2001:db8::1", "https"],
  ["::1", "loopback", "unknown", "::1", "https"],
])("from %s, trusting %j, X-Forwarded-For %j is %s", (remoteAddress, trusted, forwarded, address, protocol) => {
  const request = {
    socket: { remoteAddress },
    headers: { "x-forwarded-for": forwarded, "x-forwarded-proto": "https" },
  };
  expect(visitorOf(request, parseSettings({ MUSTER_TRUST_PROXY: trusted }).trustedProxies)).toMatchObject({
    address,
    protocol,
  });
});

test.each(["MUSTER_TRUST_PROXY", "MUSTER_LOG_FIELDS", "MUSTER_LOG_ROLLOVER", "MUSTER_LOG_DAYS", "MUSTER_TLS_CERT"])(
  "a wrong %s is named",
  (name) => {
    expect(() => parseSettings({ [name]: "nonsense" })).toThrow(name);
  },
);

describe("log files", () => {
  let folder;
  beforeEach(() => void (folder = scratchFolder()));
  afterEach(() => folder.remove());
  async function write(rollover, ...times) {
    const file = new RollingFile({
      folder: folder.path,
      prefix: "u_ex",
      rollover,
      retentionDays: 30,
      header: () => "#\n",
    });
    for (const time of times) {
      file.write("line\n", new Date(time));
      await file.flushed();
    }
    return Object.fromEntries(
      readdirSync(folder.path).map((name) => [
        name,
        name.includes("0103") ? "" : readFileSync(join(folder.path, name), "utf8"),
      ]),
    );
  }

  test.each([
    ["hourly", ["u_ex24060123.log", "u_ex24060200.log", "u_ex24060201.log"]],
    ["daily", ["u_ex240601.log", "u_ex240602.log"]],
    ["weekly", ["u_ex240601.log", "u_ex240602.log"]],
    ["monthly", ["u_ex2406.log"]],
    [{ bytes: 10 }, ["u_extend1.log", "u_extend2.log"]],
  ])("%j rolls over as IIS does, with a header in each file", async (rollover, names) => {
    const files = await write(rollover, "2024-06-01T23:59Z", "2024-06-02T00:00Z", "2024-06-02T01:00Z");
    expect(Object.keys(files)).toEqual(names);
    for (const text of Object.values(files)) expect(text).toMatch(/^#\n(line\n)+$/);
  });

  test("old logs go and other files stay, and half a line is ended first", async () => {
    for (const name of ["u_ex240101.log", "notes.log", "u_ex240601.log"]) writeFileSync(join(folder.path, name), "hal");
    for (const name of ["u_ex240101.log", "notes.log"]) utimesSync(join(folder.path, name), 1e9, 1e9);
    expect(await write("daily", "2024-06-01")).toEqual({ "notes.log": "hal", "u_ex240601.log": "hal\r\n#\nline\n" });
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk is said once, and writing goes on afterwards", async () => {
    const said = vi.spyOn(console, "error").mockImplementation(() => {});
    symlinkSync("/dev/full", join(folder.path, "u_ex240103.log"));
    expect((await write("daily", "2024-01-03", "2024-01-03", "2024-01-04"))["u_ex240104.log"]).toBe("#\nline\n");
    expect(said.mock.calls).toEqual([[expect.stringContaining("ENOSPC")]]);
    said.mockRestore();
  });
});

describe("analysis", () => {
  const lines = Array.from({ length: 1_000 }, (_, n) => {
    const time = new Date(Date.UTC(2024, 0, 1, 0, n)).toISOString().slice(0, 19).replace("T", " ");
    return n % 10 ? `${time} /api/employees/${n} ada 10.0.0.1 200 0 5` : `${time} /slow - 10.0.0.2 401 1 ${n / 10 + 1}`;
  });
  const log = [
    "#Fields: date time cs-uri-stem cs-username c-ip sc-status sc-substatus time-taken",
    ...lines,
    "half a",
  ].join("\r\n");

  test("it counts, ranks and times", async () => {
    const report = await analyse(log);
    expect(report).toMatchObject({
      total: 1_000,
      unreadable: 1,
      statuses: { "2xx": 900, "4xx": 100 },
      busiest: [{ name: "/api/employees/ID", count: 900, p50: 5 }, {}],
      slowest: [{ name: "/slow", p50: 50, p95: 95 }, {}],
      users: [{ name: "ada", count: 900 }],
      failedSignIns: { total: 100, addresses: [{ name: "10.0.0.2" }] },
      timeline: { minutes: 15 },
    });
    expect(report.timeline.buckets.map((bucket) => bucket["2xx"] + bucket["4xx"])).toEqual([...Array(66).fill(15), 10]);
    expect([report.lines.length, report.lines[0].path, report.lines[199].time]).toEqual([
      200,
      "/api/employees/999",
      "2024-01-01T13:20:00Z",
    ]);
  });

  test.each([
    ["status=4xx&to=2024-01-01T00:30:00Z", 4],
    ["user=ada&q=EMPLOYEES/99", 10],
    ["path=/slow&from=2024-01-02", 0],
  ])("%s matches %i", async (query, total) => expect((await analyse(log, query)).total).toBe(total));

  const marked = (software, ...rows) =>
    [`#Software: ${software}`, "#Fields: cs-uri-stem cs-username sc-status sc-substatus", ...rows].join("\n");

  test("a failed sign-in and a refused page count as 4xx, whatever the browser was sent", async () => {
    const own = marked(
      "Muster",
      ...["ada 200 1", "ada 302 1", "- 200 1", "ada 200 0"].map((rest) => `/api/auth/callback/credentials ${rest}`),
      "/fhir/Practitioner adam 429 1",
      ...["ada 307 3", "- 307 2", "ada 307 0", "ada 500 0"].map((rest) => `/admin/users ${rest}`),
    );
    expect(await analyse(own)).toMatchObject({
      statuses: { "2xx": 1, "3xx": 1, "4xx": 6, "5xx": 1 },
      failedSignIns: { total: 4 },
      failedSignInUsers: [
        { name: "ada", count: 2 },
        { name: "adam", count: 1 },
      ],
    });
    const statuses = async (query) => (await analyse(own, query)).lines.map(({ status }) => status).reverse();
    expect([await statuses("status=error&user=ada"), await statuses("status=2xx")]).toEqual([
      [200, 302, 307, 500],
      [200],
    ]);
  });

  test("in IIS's log only 401.1 is a failed sign-in", async () => {
    const rows = ["401 1", "401 2", "404 1", "502 1", "302 3", "200 1"].map((rest) => `/api/a - ${rest}`);
    expect(await analyse(marked("Microsoft Internet Information Services 10.0", ...rows))).toMatchObject({
      statuses: { "2xx": 1, "3xx": 1, "4xx": 3, "5xx": 1 },
      failedSignIns: { total: 1 },
    });
  });

  test("any lines under any fields give a report, and a file without fields is refused", async () => {
    const value = fc.constantFrom(
      "-",
      "2024-13-45",
      "0001-01-01",
      "9999-12-31",
      "12:00:00",
      "1e99",
      "-5",
      "/a?b",
      "200",
    );
    const rows = fc.array(fc.array(value, { minLength: 4, maxLength: 4 }).map((values) => values.join(" ")));
    await fc.assert(
      fc.asyncProperty(
        rows,
        async (some) =>
          (await analyse(["#Fields: date time sc-status time-taken", ...some].join("\n"))).total === some.length,
      ),
    );
    await expect(analyse("Name\nAda")).rejects.toThrow(/no #Fields/);
  });

  test.skipIf(!sample("w3c-logs")).each([
    ["iis8-default-fields", { total: 17, addresses: [{ name: "::1" }] }],
    ["iis10-fields-change", { statuses: { "2xx": 3 }, lines: [{ ms: 789 }, { ms: 789 }, { ms: 123 }] }],
    ["iis10-ipv6-zone", { addresses: [{ name: "::1%0", count: 1 }] }],
    ["httperr", { statuses: { "4xx": 1, "5xx": 2, other: 1 } }],
  ])("%s.log", async (name, expected) => {
    expect(await analyse(readFileSync(sample(`w3c-logs/${name}.log`)))).toMatchObject({ unreadable: 0, ...expected });
  });
});
