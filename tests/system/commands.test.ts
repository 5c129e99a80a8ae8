import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { apiClient } from "../support/api-client";
import { muster, serve, WITH_ADMIN } from "../support/muster-process";
import { withCluster } from "../support/ready-made";
import { fixture, scratchFolder } from "../support/scratch";

const folder = scratchFolder();
afterAll(folder.remove);
const dataFolder = (name) => join(folder.path, name);

test("import works with the server stopped and with it running", async () => {
  const data = withCluster(dataFolder("import"));
  const dry = await muster(data, ["import", "employees", fixture("staff.csv"), "--dry-run", "--json"]);
  expect([dry.status, JSON.parse(dry.stdout)]).toMatchObject([0, { created: 4, changeSetId: null }]);
  expect(existsSync(join(data, "postgres", "postmaster.pid"))).toBe(false);

  const server = await serve(data, { env: WITH_ADMIN });
  try {
    expect((await muster(data, ["import", "employees", fixture("staff.csv")])).stdout).toContain(
      "4 created, 0 updated",
    );
    expect((await server.admin.read("employees")).total).toBe(4);
  } finally {
    await server.stop();
  }
});

test("export writes the format of the extension, filtered and sorted, for its owner alone", async () => {
  const words = ["--filter", "lastName[contains]=o", "--sort", "-lastName", "--fields", "lastName"];
  const { stdout } = await muster(dataFolder("import"), ["export", "employees", "staff.PIPE", ...words]);
  const lines = readFileSync(dataFolder("staff.PIPE"), "utf8").trim().split("\n");
  expect(lines).toEqual(
    lines
      .filter((line) => /^lastName=.*o/i.test(line))
      .sort()
      .reverse(),
  );
  expect(stdout).toContain(`Wrote ${lines.length} employee`);
  expect(statSync(dataFolder("staff.PIPE")).mode & 0o077).toBe(0);
  expect((await muster(dataFolder("import"), ["export", "employees", "staff.pdf"])).stdout).toContain("4 employees");
});

test("a failed import prints one line to standard error, and with --json the report", async () => {
  const file = dataFolder("bad.csv");
  writeFileSync(file, 'First name,Last name,Hire date\nA,A,"31/02\n\x1b[31m2020"\n');
  const { status, stdout, stderr } = await muster(dataFolder("import"), ["import", "employees", file, "--json"]);
  expect([status, JSON.parse(stdout).rejected]).toEqual([1, 1]);
  expect(stderr).toMatch(/^\P{Cc}*Row 2, Hire date\P{Cc}*\n$/u);
});

test.each([
  [["import", "unicorns", "x.csv"], "unicorns"],
  [["import", "employees", "missing.csv"], "missing.csv"],
  [["demo", "--employees", "many"], "whole number"],
  [["export", "departments", "cards.vcf"], ".xlsx"],
  [["export", "employees", "missing/staff.csv"], "no folder"],
  [["migrate", "sideways"], "sideways"],
])("%j fails with one line and touches nothing", async (words, cause) => {
  const { status, stderr } = await muster(dataFolder("untouched"), words);
  expect([status, stderr.trim().split("\n"), existsSync(dataFolder("untouched"))]).toEqual([
    1,
    [expect.stringContaining(cause)],
    false,
  ]);
});

test("demo makes the same employees each time, in one go or in two", async () => {
  const lists = [];
  for (const [name, counts] of [
    ["once", ["30"]],
    ["twice", ["10", "20"]],
  ]) {
    withCluster(dataFolder(name));
    for (const count of counts) await muster(dataFolder(name), ["demo", "--employees", count]);
    const server = await serve(dataFolder(name), { env: WITH_ADMIN });
    lists.push(
      await server.admin.read("employees?fields=firstName,lastName,emailAddress,manager,hireDate").finally(server.stop),
    );
  }
  expect(lists[0].total).toBe(30);
  expect(lists[1]).toEqual(lists[0]);
});

test("migrate reports, goes up and goes down, and commands that start together share one PostgreSQL", async () => {
  const migrate = (step) => muster(dataFolder("migrate"), ["migrate", step]);
  const together = await Promise.all([migrate("status"), migrate("status"), migrate("status")]);
  for (const result of together)
    expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^(pending .*\n)+$/) });
  expect(existsSync(join(dataFolder("migrate"), "postgres", "postmaster.pid"))).toBe(false);
  await migrate("up");
  expect((await migrate("down")).stdout).toContain("Took back");
  expect((await migrate("status")).stdout).toMatch(/^(applied .*\n)+pending .*\n$/);
});

test("user and key commands recover an installation that nobody can sign in to", async () => {
  const data = withCluster(dataFolder("users"));
  const server = await serve(data);
  try {
    const as = (password) => apiClient(fetch, server.url, { email: "ada@example.com", password });
    const invitation = (
      await muster(data, ["user", "add", "ada@example.com", "--role", "administrator"])
    ).stdout.trim();
    expect(invitation).toContain(`${server.url}/invitation?token=`);
    await apiClient(fetch, server.url).post("passwords", {
      token: invitation.split("=")[1],
      password: "first password",
    });
    expect((await as("first password").read("me")).roles).toEqual(["Administrator"]);

    await muster(data, ["user", "reset-password", "ADA@example.com", "--password-stdin"], {
      input: "second password\n",
    });
    expect([(await as("first password").get("me")).status, (await as("second password").get("me")).status]).toEqual([
      401, 200,
    ]);

    const { stdout } = await muster(data, ["key", "create", "ada@example.com", "--name", "Payroll"]);
    expect(stdout).toMatch(/^\S+\n$/);
    expect((await as(stdout.trim()).get("employees")).status).toBe(200);
    expect(await muster(data, ["user", "add", "bo@example.com", "--role", "King"])).toMatchObject({
      status: 1,
      stderr: "There is no role “King”. `muster export roles list.csv` lists them.\n",
    });
  } finally {
    await server.stop();
  }
});

test("a command says when it had to make the database, and user list shows who can sign in", async () => {
  const data = dataFolder("mistyped");
  const first = await muster(data, ["user", "add", "eve@example.com", "--role", "Viewer"]);
  expect(first.stderr).toBe(`There was no database in ${data}, so a new one was made.\n`);
  await muster(data, ["user", "add", "adelaide@example.com", "--role", "Administrator"]);
  expect(await muster(data, ["user", "list"])).toMatchObject({
    stdout: "adelaide@example.com  Administrator\neve@example.com       Viewer\n",
    stderr: "",
  });
  const failed = await muster(dataFolder("mistyped too"), ["user", "reset-password", "eve@example.com"]);
  expect(failed.stderr).toMatch(/^There is no user .* so a new one was made\.\n$/);
});
