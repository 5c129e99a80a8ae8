import fc from "fast-check";
import { expect, test } from "vitest";
import { fitOf } from "@/lib/contracts/candidates";
import { employee } from "../support/api-client";
import { admin, runMuster, userWith } from "../support/muster-in-memory";

runMuster();

const find = async (client, resource, q, more = "") =>
  (await client.read(`candidates/${resource}?q=${encodeURIComponent(q)}${more}`)).items.map(
    ({ name, fit }) => `${name}: ${fit}`,
  );
const lookUp = async (client, texts, rows?) =>
  (await client.post("lookups/employees", { texts, rows })).body.items.map((found) => found.map(({ id }) => id).sort());

test("the exact name comes first, then its start, then the starts of words", async () => {
  const names = ["After Sales", "Facilities", "IT", "Presales", "Sales", "Sales-Ops", "Salesforce", "Sälës"];
  await admin.createMany(
    "departments",
    names.map((name) => ({ name })),
  );
  expect(await find(admin, "departments", "it")).toEqual(["IT: exact", "Facilities: other"]);
  expect(await find(admin, "departments", "sales")).toEqual([
    "Sales: exact",
    "Sälës: exact",
    "Sales-Ops: start",
    "Salesforce: start",
    "After Sales: word",
    "Presales: other",
  ]);
  expect(await find(admin, "departments", "sälës", "&pageSize=1")).toEqual(["Sälës: exact"]);
  expect(await find(admin, "departments", "%")).toEqual([]);
  expect(await admin.read("candidates/departments?pageSize=1")).toMatchObject({ total: 8, items: [{ id: 1 }] });
});

test("the one who is meant leads, however many others sort before them", async () => {
  await admin.createMany("employees", [
    ...Array.from({ length: 30 }, (_, n) => employee(`Joanna Aleen${n}`, { phone: "742" })),
    employee("Anna Lee", { employeeNumber: "42" }),
  ]);
  for (const [typed, fit] of Object.entries({ Lee: "word", anna: "start", "Lee, Anna": "exact", 42: "exact" }))
    expect((await find(admin, "employees", typed))[0]).toBe(`Anna Lee: ${fit}`);
});

test("the server and the browser judge a name alike", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."abÄé -+&_%"), minLength: 1, maxLength: 6 });
  const tidy = text.map((one) => one.trim().replace(/ +/g, " ")).filter(Boolean);
  const names = [...new Map(fc.sample(tidy, 150).map((name) => [name.toLowerCase(), name])).values()];
  await admin.createMany(
    "departments",
    names.map((name) => ({ name })),
  );
  let compared = 0;
  for (const typed of fc.sample(tidy, 40).map((one) => one.slice(0, 3).trim())) {
    for (const { name, fit } of (await admin.read(`candidates/departments?q=${encodeURIComponent(typed)}`)).items) {
      expect([typed, name, fitOf(name, typed)]).toEqual([typed, name, fit]);
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(100);
});

test("a hidden field and a row out of reach find no one", async () => {
  await admin.createMany("departments", [{ name: "Own" }, { name: "Other" }]);
  await admin.createMany("employees", [
    employee("Ada Byron", { departmentId: 1, employeeNumber: "Ada", designation: "Spy", emailAddress: "a@b.example" }),
    employee("Ada Zuse", { departmentId: 2 }),
  ]);
  const scoped = await userWith({
    permissions: { "/employees": ["read"] },
    departmentIds: [1],
    hiddenFields: { employees: ["employeeNumber", "designation", "emailAddress"] },
  });
  expect(await scoped.read("candidates/employees?q=Ada")).toEqual({
    items: [{ id: 1, name: "Ada Byron", subtitle: null, fit: "start" }],
    total: 1,
  });
  expect(await find(scoped, "employees", "Spy")).toEqual([]);
  expect(await lookUp(scoped, ["Ada", "a@b.example", "Ada Zuse", "ada byron"])).toEqual([[], [], [], [1]]);
});

test("a lookup finds what an import finds, and counts the rows that are about to be saved", async () => {
  await admin.createMany("employees", [
    employee("José García", { employeeNumber: "E-1" }),
    employee("Bo Berg", { emailAddress: "bo@example.com" }),
    employee("Bo Berg"),
  ]);
  const texts = ["E-1", "García, José", "jose garcia", "BO@example.com", "Bo Berg", "Cy Cole", "E-2"];
  expect(await lookUp(admin, texts)).toEqual([[1], [1], [1], [2], [2, 3], [], []]);
  const rows = [
    { id: 3, name: "Bo Falk" },
    { id: -1, name: "Cy Cole", keys: { employeeNumber: "E-2" } },
  ];
  expect(await lookUp(admin, texts, rows)).toEqual([[1], [1], [1], [2], [2], [-1], [-1]]);
  expect((await admin.post("lookups/employees", { texts: ["a\0"] })).status).toBe(422);
});

test("a row of a bulk request may refer to one that the request creates, but not in a ring", async () => {
  await admin.create("employees", employee("A A"));
  const bulk = (body) => admin.post("employees/bulk", body);
  const { body } = await bulk({
    create: [employee("B B", { managerId: { create: 1 } }), employee("C C")],
    update: [{ id: 1, managerId: { create: 0 } }],
  });
  expect(body.items.map(({ manager }) => manager)).toEqual([{ id: 3, name: "C C" }, null, { id: 2, name: "B B" }]);
  for (const managerId of [-1, { create: 1 }, { create: "0" }, { create: 0 }]) {
    const { status, body } = await bulk({ create: [employee("D D", { managerId })] });
    expect([status, Object.keys(body.errors)]).toEqual([422, ["create.0.managerId"]]);
  }
});
