import { employee } from "../support/api-client";
import { expect, expectAccessible, open, signIn, test } from "../support/portal";

test("the history shows an import, lists what has changed since, and undoes the rest", async ({ page, admin }) => {
  await admin.importCsv("persons", "Name,Company\nAda,Acme\nEve,Acme");
  await admin.patch("persons/1", { company: "Babbage" });
  await admin.create("departments", { name: "Sales" });
  await open(page, "/history");
  await page.getByLabel("Records").selectOption("Persons");
  await expect(page.getByRole("listitem").filter({ hasText: "through the API" })).toHaveCount(2);
  await page.getByRole("button", { name: "Changed 1 person", exact: true }).click();
  await expect(page.getByRole("definition")).toHaveText("AcmeBabbage");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Undo: Import: added 2 persons" }).click();
  await expect(page.getByRole("dialog")).toContainText("“Ada” has had its Company field changed since.");
  await page.getByRole("button", { name: "Undo the rest" }).click();
  await expect(page.getByRole("button", { name: "Undo: deleted 1 person", exact: true })).toBeVisible();
  expect(await admin.pluck("persons", "name")).toEqual(["Ada"]);
  await expect(page.getByRole("button", { name: "Undo: Import: added 2 persons" })).toHaveCount(0);
  await page.getByRole("button", { name: "Import: added 2 persons" }).click();
  await expect(page.getByRole("button", { name: "Undo: Import: added 2 persons" })).toBeVisible();

  await open(page, "/persons/1");
  await page.getByRole("region", { name: "History" }).getByRole("button", { name: "Undo" }).click();
  await expect(page.getByRole("textbox", { name: "Company" })).toHaveValue("Acme");
});

test("the trash restores, and erases after a question", async ({ page, admin }) => {
  await admin.createMany("persons", [{ name: "Ada" }, { name: "Eve" }]);
  await admin.post("persons/bulk", { delete: [1, 2] });
  await open(page, "/trash");
  await page.getByRole("group", { name: "Ada" }).getByRole("button", { name: "Restore" }).click();
  await expect(page.getByRole("group", { name: "Ada" })).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Erase" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Erase" }).click();
  await expect(page.getByText("The trash is empty")).toBeVisible();
  expect([await admin.pluck("persons", "name"), (await admin.get("persons/2/history")).status]).toEqual([["Ada"], 404]);
});

test("a department and its employees come back from the trash together, and its page counts them", async ({
  page,
  admin,
}) => {
  await admin.create("departments", { name: "Sales" });
  await admin.createMany(
    "employees",
    ["A A", "B B", "C C"].map((name) => employee(name, { departmentId: 1 })),
  );
  await admin.post("employees/bulk", { delete: [1, 2, 3] });
  await admin.call("DELETE", "departments/1");
  await open(page, "/trash");
  await page.getByLabel("All on this page").check();
  await page.getByLabel("Select B B").uncheck();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Restore 3" }).click();
  await expect(page.getByText("Restored 1 department and 2 employees.")).toBeVisible();
  expect(await admin.pluck("employees", "departmentId")).toEqual([1, 1]);
  await open(page, "/departments/1");
  await expect(page.getByRole("link", { name: "Employees (2)" })).toBeVisible();
  await admin.post("employees/2/restore");
  await expect(page.getByRole("link", { name: "Employees (3)" })).toBeVisible();
});

test("a limited user sees no change of a hidden field, and Undo only where it is allowed", async ({ page, admin }) => {
  await admin.create("employees", employee("Ada Byron"));
  for (const values of [{ birthDate: "1815-12-10" }, { phone: "555", birthDate: "1815-12-11" }, { location: "London" }])
    await admin.patch("employees/1", values);
  const permissions = [
    { view: "/employees", actions: ["read", "update"] },
    { view: "/history", actions: ["read"] },
  ];
  const role = await admin.create("roles", { name: "Clerk", permissions, hiddenFields: { employees: ["birthDate"] } });
  await open(page, `/admin/roles/${role.id}`);
  for (const name of ["Hidden fields", "Read-only fields"]) {
    const group = page.getByRole("group", { name });
    await group.getByText(/^Employees/).click();
    await group.getByRole("checkbox", { name: "FHIR Practitioner", exact: true }).check();
  }
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page).toHaveURL("/admin/roles");
  expect(await admin.read(`roles/${role.id}`)).toMatchObject({
    hiddenFields: { employees: ["birthDate", "fhir"] },
    readOnlyFields: { employees: ["fhir"] },
  });

  const clerk = { email: "clerk@example.com", password: "a clerk's long phrase" };
  await admin.create("users", {
    name: "Clerk",
    emailAddress: clerk.email,
    password: clerk.password,
    roleIds: [role.id],
  });
  await page.goto("about:blank");
  await signIn(page.context(), clerk);
  for (const [path, list] of [
    ["/history", page.getByRole("list", { name: "Change sets" })],
    ["/employees/1", page.getByRole("region", { name: "History" })],
  ]) {
    await open(page, path);
    await expect(list.getByRole("listitem")).toHaveCount(3);
    await expect(list.getByRole("button", { name: /^Undo/ })).toHaveCount(1);
  }
});
