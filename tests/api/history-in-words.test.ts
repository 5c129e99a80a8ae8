import { expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

const latestParts = async (path, client = admin) =>
  (await client.read(`${path}/history`)).items[0].fields.flatMap(({ parts }) =>
    parts.map((part) => Object.values(part).join(" | ")),
  );

test("a custom field goes by its label, and keeps its name for programs", async () => {
  await admin.createMany("custom-fields", [
    { resource: "persons", name: "payGrade", label: "Pay band", type: "text" },
    { resource: "persons", name: "bare", type: "text" },
  ]);
  const { changeSetId } = await admin.post("custom-fields/bulk", { delete: [1, 2] });
  const named = [
    { name: "payGrade", title: "Pay band" },
    { name: "bare", title: "bare" },
  ];
  expect(await admin.read(`change-sets/${changeSetId}`)).toMatchObject({ about: "Pay band, bare", items: named });
  expect((await admin.read("trash")).items).toMatchObject(named.toReversed());
  expect(await admin.pluck("change-sets?about=band", "about")).toEqual(["Pay band", "Pay band"]);
});

test("a role's and a user's history say what differs, by name", async () => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "After Sales" }]);
  await admin.create("custom-fields", { resource: "employees", name: "pay", label: "Pay grade", type: "text" });
  const reads = (view, ...more) => ({ view, actions: ["read", ...more] });
  const { id } = await admin.create("roles", { name: "Clerk", permissions: [reads("/"), reads("/employees")] });
  await admin.patch(`roles/${id}`, {
    permissions: [reads("/"), reads("/employees", "update"), reads("/admin/fields")],
    departmentIds: [1, 2],
    hiddenFields: { employees: ["birthDate", "custom.pay", "managerId"] },
  });
  await admin.delete("custom-fields/1");
  expect(await latestParts(`roles/${id}`)).toEqual([
    "Custom fields page | No access | Read",
    "Employees page | Read | Read, Update",
    "Scope | All employees | Sales, After Sales",
    "Hidden in Employees | none | Birth date, Pay grade (deleted), Manager",
  ]);
  const auditor = await userWith({ permissions: { "/admin/roles": ["read"] } });
  expect((await latestParts(`roles/${id}`, auditor)).join()).not.toMatch(/Sales|Pay grade/);
  await admin.patch(`users/${auditor.user.id}`, { claims: [{ type: "team", value: "Blue" }] });
  expect(await latestParts(`users/${auditor.user.id}`)).toEqual(["Claim team |  | Blue"]);
});

test("a name that very many records have finds the same", async () => {
  await admin.createMany("persons", [{ name: "Ann" }, { name: "Bob", company: "Ann Ltd" }, { name: "Joann" }]);
  await admin.patch("persons/2", { phone: "1" });
  await admin.delete("persons/3");
  await sql(`INSERT INTO "Person" (name) SELECT 'Anna ' || n FROM generate_series(1, 2001) AS n`);
  expect(await admin.pluck("change-sets?about=ann", "about")).toEqual(["Joann", "Ann, Joann"]);
});

test("the changes to a person are found by name, in the trash too, as far as the reader may see them", async () => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "Board" }]);
  const people = ["Ann Lée", "Joann Leeds", "Bob Ray", "Cy Poe", "Di Fox"];
  await admin.createMany(
    "employees",
    people.map((name, at) => employee(name, { departmentId: at === 1 ? 2 : 1, location: "Leeds" })),
  );
  const [{ id: added }] = (await admin.read("change-sets")).items;
  await admin.patch("employees/1", { birthDate: "1990-01-01" });
  await admin.patch("employees/3", { phone: "1" });
  await admin.delete("employees/1");
  const found = (query, client = admin) => client.pluck(`change-sets?${query}`, "about");
  expect(await found("about=lee ann")).toEqual(["Ann Lée", "Ann Lée: Birth date", "Ann Lée, Joann Leeds"]);
  expect(await found("about=leeds")).toEqual(["Joann Leeds"]);
  for (const query of ["about=%25", "about=ann&resource=persons", "about=ann&actor=nobody"])
    expect(await found(query)).toEqual([]);
  expect(await admin.pluck(`change-sets/${added}?about=bob`, "name")).toEqual(["Bob Ray"]);
  const clerk = await userWith({
    permissions: { "/employees": ["read"], "/history": ["read"] },
    departmentIds: [1],
    hiddenFields: { employees: ["birthDate"] },
  });
  expect([await found("about=ann", clerk), await found("about=joann", clerk)]).toEqual([["Ann Lée", "Ann Lée"], []]);
  expect(await clerk.pluck(`change-sets/${added}?about=joann`, "name")).toEqual([]);
});
