import { expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

const named = (firstName, lastName, more = {}) => ({ firstName, lastName, ...more });
const born = (birthDate) => ({ birthDate });
const pairs = async (resource, client = admin) =>
  (await client.read(`${resource}/duplicates`)).items.map(({ ids, reason }) => [...ids, reason]);
const addDepartments = (...names) =>
  admin.createMany(
    "departments",
    names.map((name) => ({ name })),
  );
const reader = (more, actions = ["read"]) => userWith({ permissions: { "/employees": actions }, ...more });

test.each([
  ["case and accents", named("José", "Núñez"), named("JOSE", "nunez"), "name"],
  ["the order", named("Wei", "Zhang"), named("Zhang", "Wei"), "name"],
  ["punctuation", named("Anne-Marie", "O’Brien"), named("OBrien,", "Anne Marie"), "name"],
  ["a space", named("Annemarie", "van Dam"), named("Anne Marie", "Vandam"), "name"],
  ["an umlaut written out", named("Jörg", "Müller"), named("Joerg", "Mueller"), "name"],
  ["the order, in another script", named("Иван", "Петров"), named("петров", "иван"), "name"],
  ["day and month", named("Ada", "Byron", born("1990-04-03")), named("Ada", "Byron", born("1990-03-04")), "name"],
  ["a middle name", named("Ada", "Byron"), named("Ada K.", "Byron"), "middleName"],
  ["the first name", named("Bob", "Ray", born("1990-01-02")), named("Robert", "Ray", born("1990-01-02")), "birthDate"],
  ["birth dates", named("Ada", "Byron", born("1990-01-02")), named("Ada", "Byron", born("1971-01-02")), null],
  [
    "first name, number and hire date",
    ...["2020", "2021"].map((year) =>
      named(`Twin${year}`, "Ray", { ...born("1990-01-02"), employeeNumber: year, hireDate: `${year}-01-01` }),
    ),
    null,
  ],
  ["their middle names", named("Ada K", "Byron"), named("Ada M", "Byron"), null],
  ["a vowel sign", named("राम", "शर्मा"), named("रमा", "शर्मा"), null],
  ["their signs, with no letters", named("?", "?"), named("-", "-"), null],
])("two employees who differ in %s", async (_, first, second, reason) => {
  await admin.createMany("employees", [first, second]);
  expect(await pairs("employees")).toEqual(reason ? [[1, 2, reason]] : []);
});

test("the likeliest come first, a page at a time, and the trash is left out", async () => {
  await admin.createMany("employees", [
    ...["1", "2"].map((employeeNumber) => employee("Al Ng", { employeeNumber })),
    ...[1, 2].map(() => employee("Bo Li")),
    ...[1, 2, 3].map(() => employee("Cy Wu", born("1980-05-05"))),
  ]);
  await admin.delete("employees/7");
  expect((await pairs("employees")).map(([id]) => id)).toEqual([5, 3, 1]);
  expect(await admin.read("employees/duplicates?page=2&pageSize=2")).toMatchObject({
    total: 3,
    items: [{ ids: [1, 2], records: [{ employeeNumber: "1" }, { employeeNumber: "2" }] }],
  });
  expect(await admin.read("employees/duplicates?page=9")).toMatchObject({ total: 3, items: [] });
});

test("very many of one name are not all paired, and two of them who share more are found", async () => {
  const phoneOf = (at) => (at === 0 || at === 199 ? { phone: "020 7946 0000" } : {});
  await admin.createMany(
    "employees",
    Array.from({ length: 200 }, (_, at) => employee("Wei Wang", phoneOf(at))),
  );
  const { total, items } = await admin.read("employees/duplicates");
  expect([total < 10 * 200, items[0].ids]).toEqual([true, [1, 200]]);
});

test("persons are also found by their email, and departments by a slip", async () => {
  await admin.createMany("persons", [
    { name: "Grace Hopper", emailAddress: "GH@example.com" },
    { name: "G. Murray", emailAddress: "gh@example.com" },
    { name: "Hopper, Grace" },
  ]);
  expect(await pairs("persons")).toEqual([
    [1, 2, "email"],
    [1, 3, "name"],
  ]);
  await addDepartments("Marketing", "Marketting", "R&D", "R and D", "Finance", "Finance Dept.", "Légal", "Legal");
  await addDepartments("Sales UK", "Sales US", "Plant 10001", "Plant 10002", "IT", "HR");
  expect(await pairs("departments")).toEqual([
    [7, 8, "name"],
    [1, 2, "similarName"],
    [3, 4, "similarName"],
    [5, 6, "similarName"],
  ]);
});

test("a list is the same whatever the hidden fields and rows hold", async () => {
  await addDepartments("Sales", "IT");
  const inSales = (name, date) => employee(name, { departmentId: 1, birthDate: date });
  await admin.createMany("employees", [
    ...[inSales("Al Ng", "1970-01-01"), inSales("Al Ng", "1980-01-01")],
    ...[inSales("Bo Li", "1970-01-01"), inSales("Bo Li", "1970-01-01"), inSales("Cy Li", "1970-01-01")],
    employee("Al Ng", { departmentId: 2 }),
  ]);
  const user = await reader({ departmentIds: [1], hiddenFields: { employees: ["birthDate"] } });
  expect(await pairs("employees", user)).toEqual([
    [1, 2, "name"],
    [3, 4, "name"],
  ]);
  const before = await user.read("employees/duplicates");
  await sql(`UPDATE "Employee" SET "birthDate" = NULL`);
  expect(await user.read("employees/duplicates")).toEqual(before);
  expect((await user.read("employees/namesakes?name=ng+al")).total).toBe(2);
});

test("a pair that is marked as distinct stays off the list, until that is taken back or one is erased", async () => {
  await addDepartments("Sales");
  await admin.createMany("employees", [employee("Al Ng"), employee("Al Ng", { departmentId: 1 })]);
  const scoped = await reader({ departmentIds: [1] }, ["read", "update"]);
  expect((await scoped.put("employees/2/distinct/1")).status).toBe(404);
  expect((await admin.put("employees/1/distinct/1")).status).toBe(422);
  for (const path of ["2/distinct/1", "1/distinct/2"]) expect((await admin.put(`employees/${path}`)).status).toBe(204);
  await admin.patch("employees/1", { location: "Oslo" });
  expect(await pairs("employees")).toEqual([]);
  await admin.delete("employees/2/distinct/1");
  expect(await pairs("employees")).toEqual([[1, 2, "name"]]);
  await admin.put("employees/1/distinct/2");
  await admin.delete("employees/2");
  await admin.delete("trash/employees/2");
  expect(await sql(`SELECT FROM "DistinctPair"`)).toEqual([]);
});

test("other resources are refused by name", async () => {
  for (const { status, body } of [await admin.get("users/duplicates"), await admin.post("roles/1/merge", { from: 2 })])
    expect([status, body.code]).toEqual([404, "duplicates.notMergeable"]);
});

test("namesakes are found as the list would find them, with only what the caller sees", async () => {
  await admin.createMany("employees", [named("Seán", "O'Neil", { designation: "Cook" }), named("Sean", "Neil")]);
  const ask = (name, client = admin) => client.read(`employees/namesakes?${new URLSearchParams({ name })}`);
  const found = { id: 1, name: "Seán O'Neil", subtitle: "Cook" };
  for (const name of ["oneil sean", "Sean P ONeil"]) expect(await ask(name)).toEqual({ items: [found], total: 1 });
  for (const name of ["", "%", "Sean", "Cook"]) expect((await ask(name)).total).toBe(0);
  await admin.create("employees", { firstName: "Jürgen", lastName: "Müller" });
  expect((await ask("Juergen Mueller")).total).toBe(1);
  const user = await reader({ hiddenFields: { employees: ["designation"] } });
  expect((await ask("Sean ONeil", user)).items).toEqual([{ ...found, subtitle: null }]);
});

test.each([
  [["E-1041", "E-1042", "E-999"], "E-1043"],
  [["00042"], "00043"],
  [["A_9/x", "A_10/x", "AB77/x", "Temp"], "A_11/x"],
  [["OLD-7000", "N-1"], "N-2"],
  [["99999999999999999999"], "100000000000000000000"],
  [["CEO"], null],
])("after %j the next employee number is %s", async (numbers, number) => {
  await admin.createMany(
    "employees",
    numbers.map((employeeNumber) => employee("A B", { employeeNumber })),
  );
  expect(await admin.read("next-employee-number")).toEqual({ number });
});

test("the next number is none from the trash, and is for those who see them all", async () => {
  await admin.createMany(
    "employees",
    ["7", "8"].map((employeeNumber) => employee("A B", { employeeNumber })),
  );
  await admin.delete("employees/2");
  expect(await admin.read("next-employee-number")).toEqual({ number: "9" });
  for (const limit of [{ departmentIds: [1] }, { hiddenFields: { employees: ["employeeNumber"] } }])
    expect((await (await reader(limit, ["read", "create"])).get("next-employee-number")).status).toBe(403);
});
