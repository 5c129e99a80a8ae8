import { expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, userWith } from "../support/muster-in-memory";

runMuster();

test("an import warns of doubtful dates and saves them, but says nothing about a hidden one", async () => {
  await admin.create("employees", employee("Ada Byron", { employeeNumber: "1", hireDate: "2020-05-01" }));
  const file = (day) => `Employee number,End date\n1,${day}`;
  expect((await admin.importCsv("employees", file("2019-01-01"))).body).toMatchObject({
    updated: 1,
    warnings: [{ row: 2, column: "End date", message: expect.stringContaining("before the hire date") }],
  });
  const limited = await userWith({
    permissions: { "/employees": ["read", "update", "import"] },
    hiddenFields: { employees: ["hireDate"] },
  });
  expect((await limited.importCsv("employees", file("2018-01-01"))).body).toMatchObject({ updated: 1, warnings: [] });
});

const mappingOf = async (headings) =>
  (await admin.importCsv("persons", `Name,${headings}\nAda,${headings}`, "dryRun=true")).body.mapping;

test("the job title is found under its label and under its name, and is exported under its name", async () => {
  for (const heading of ["Designation", "Job title"]) expect((await mappingOf(heading))[heading]).toBe("designation");
  expect((await admin.get("persons.csv")).body).toContain(",designation,");
  expect((await admin.post("persons", { name: "Ada", designation: 1 })).body.detail).toBe(
    "The Job title field must be text.",
  );
});

test("a custom field labelled Job title keeps that heading, and the built-in one is told apart", async () => {
  await admin.create("custom-fields", { resource: "persons", name: "post", label: "Job Title", type: "text" });
  expect(await mappingOf("Job title")).toMatchObject({ "Job title": "custom.post" });
  for (const heading of ["Designation", "Job title (built-in)"])
    expect(await mappingOf(`Job title,${heading}`)).toMatchObject({
      "Job title": "custom.post",
      [heading]: "designation",
    });
  const { body } = await admin.send("POST", "persons", "text/csv", "Name,Job title,Designation\nAda,Theirs,Ours");
  expect(body).toMatchObject({ designation: "Ours", custom: { post: "Theirs" } });
});
