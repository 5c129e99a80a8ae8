// Files of several parts, and imports as jobs.
import { readSheet } from "read-excel-file/node";
import { expect, test } from "vitest";
import { runtime } from "@/lib/server/platform/runtime";
import { holdLock } from "../support/database";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster({ withJobs: true });

const ROWS = 10_500;
const fileOf = (count, change = {}) =>
  [
    "ID,First name,Last name,Manager ID,Department,Hired",
    ...Array.from({ length: count }, (_, at) => change[at + 1] ?? `${at + 1},E,${at + 1},,Main,`),
  ].join("\n");
const total = async (resource = "employees") => (await admin.read(resource)).total;
const asJob = (file, query = "", client = admin) =>
  client.send("POST", `employees/import?${query}`, "text/csv", file, { prefer: "wait=5, respond-async" });
async function ended(id) {
  await expect
    .poll(async () => (await admin.read(`jobs/${id}`)).status, { timeout: 30_000 })
    .not.toMatch(/queued|running/);
  return admin.read(`jobs/${id}`);
}

test("links, twins and circles are found across parts, the dry run agrees, and one undo takes it all back", async () => {
  const file = fileOf(ROWS, {
    1: `1,E,1,${ROWS},Main,`,
    2: "2,Loop,A,10400,Unneeded,",
    10400: "10400,Loop,B,2,Main,",
    3: "3,E,3,10401,Main,",
    10401: "10401,Bad,Date,,Main,31/02/2020",
    10402: "4,Twin,Of four,,Main,",
    10403: "10403,E,10403,E 5,Late,",
  });
  const dry = await admin.importCsv("employees", file, "skipInvalid&dryRun");
  expect(dry.body.errors.map(({ row }) => row)).toEqual([3, 5, 10401, 10402, 10403]);
  expect(dry.body.warnings).toMatchObject([{ row: 4, value: "10401" }]);
  const real = await admin.importCsv("employees", file, "skipInvalid");
  expect(real.body).toEqual({ ...dry.body, changeSetId: 1 });
  expect((await admin.read("employees/1")).manager).toEqual({ id: ROWS - 5, name: `E ${ROWS}` });
  expect(await admin.pluck("employees?q=10403", "manager")).toMatchObject([{ name: "E 5" }]);
  expect(await admin.pluck("departments", "name")).toEqual(["Main", "Late"]);
  expect(await admin.pluck("change-sets", "summary")).toEqual(["Import: added 2 departments, added 10,495 employees"]);

  const reversed = fileOf(ROWS, { 2: "", 4: "", 10400: "", 10401: "", 10402: "", [ROWS]: `${ROWS},E,${ROWS},1,Main,` });
  const second = await admin.importCsv("employees", reversed);
  expect(second.body).toMatchObject({ created: 0, updated: 3 });
  await admin.undo(second.changeSetId);
  expect((await admin.undo(real.changeSetId)).body.undone).toBe(ROWS - 3);
  expect([await total(), await total("departments")]).toEqual([0, 0]);
});

test("3 bad rows among 5,000 are each named, and can be downloaded, mended and brought back", async () => {
  const file = fileOf(5_000, { 13: "13,A,A,,,31/02/2020", 2500: "2500,#REF!,=B,,,", 5000: "5000,C,C,,,soon" });
  expect(
    (await admin.importCsv("employees", file, "skipInvalid")).body.errors.map(({ row, column }) => [row, column]),
  ).toEqual([
    [14, "Hired"],
    [2501, "First name"],
    [5001, "Hired"],
  ]);
  const rejected = (accept) => admin.send("POST", "employees/import/rejected", "text/csv", file, { accept });
  expect((await readSheet((await rejected("application/*")).bytes))[2].slice(0, 5)).toEqual([
    2501,
    "First name: The cell shows the error #REF!.",
    "2500",
    "#REF!",
    "=B",
  ]);
  const mended = (await rejected("text/csv")).body
    .replace(/31\/02\/2020\r|soon\r/g, "\r")
    .replace("2500,#REF!,", "2500,B,");
  expect((await admin.importCsv("employees", mended)).body).toMatchObject({ created: 3 });
  expect(await admin.pluck("employees?filter[employeeNumber]=2500", "lastName")).toEqual(["=B"]);
});

test("a preview has sample values, and each change before and after", async () => {
  await admin.importCsv("employees", fileOf(1));
  const { body } = await admin.importCsv("employees", fileOf(2, { 1: "1,E,1,2,Other," }), "dryRun&preview");
  expect(body.preview).toMatchObject({
    samples: { Department: ["Other", "Main"] },
    created: [{ row: 3, name: "E 2" }],
    updated: [
      {
        row: 2,
        fields: [
          { label: "Department", before: "Main", after: "Other" },
          { label: "Manager", before: "", after: "E 2" },
        ],
      },
    ],
  });
});

test("with respond-async it is a 202, whose Location ends with the report or the problem, for its owner alone", async () => {
  const { status, headers, body } = await asJob(fileOf(3));
  expect([status, headers.get("location")]).toEqual([202, `/api/jobs/${body.id}`]);
  expect(await ended(body.id)).toMatchObject({ status: "done", report: { created: 3, changeSetId: 1 } });
  expect(await admin.pluck("change-sets", "actor")).toEqual([{ id: 1, name: "Admin" }]);
  expect((await (await userWith("Administrator")).get(`jobs/${body.id}`)).status).toBe(404);
  const refused = await asJob(fileOf(1, { 1: "9,A,A,,,31/02/2020" }));
  expect(await ended(refused.body.id)).toMatchObject({
    status: "failed",
    problem: { status: 422, errors: [{ row: 2 }] },
  });
});

test("a job that is cancelled while it saves leaves nothing, and others are answered meanwhile", async () => {
  const release = await holdLock(runtime().settings.databaseUrl, `LOCK TABLE "Employee" IN SHARE MODE`);
  const { id } = (await asJob(fileOf(100))).body;
  await expect.poll(async () => (await admin.read(`jobs/${id}`)).progress?.step).toMatch(/^Saving/);
  expect(await total()).toBe(0);
  expect((await admin.delete(`jobs/${id}`)).body.status).toBe("cancelled");
  await release();
  await expect.poll(() => sql(`SELECT FROM "JobPart"`), { timeout: 10_000 }).toEqual([]);
  await ended((await asJob(fileOf(1), "dryRun")).body.id);
  expect([await total(), await total("departments")]).toEqual([0, 0]);
});
