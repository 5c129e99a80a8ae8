import { beforeAll, expect, test } from "vitest";
import { addDemoEmployees } from "@/lib/server/cli/demo/add-demo-employees";
import { operatorAccess } from "@/lib/server/core/access/access";
import { employee } from "../support/api-client";
import { admin, runMuster, userWith } from "../support/muster-in-memory";

runMuster({ keepRecords: true });
beforeAll(async () => {
  await addDemoEmployees(operatorAccess(), 300, {});
  await admin.createMany("employees", [
    employee("José Twin", { departmentId: 2, birthDate: "1990-06-20", location: "BERLIN" }),
    employee("jose twin", { departmentId: 2, birthDate: "1990-06-20", hireDate: "2031-01-01", location: "Berlin" }),
    employee("No Dates", { managerId: 1 }),
  ]);
});

const OVERVIEW = "overview?today=2025-06-15";
const limitedTo = (hidden) =>
  userWith({
    permissions: { "/": ["read"], "/employees": ["read"] },
    departmentIds: [2],
    hiddenFields: { employees: hidden },
  });

function figuresIn({ headcount, months = [], departments = [], locations = [], attention }) {
  return [headcount, ...months.flatMap(Object.values), ...departments, ...locations, ...attention];
}

test("every figure is the total of the list that it leads to, for any reader", async () => {
  for (const client of [admin, await limitedTo([]), await limitedTo(["endDate", "location"])]) {
    const figures = figuresIn(await client.read(OVERVIEW));
    expect(figures.filter(({ count }) => count > 0).length).toBeGreaterThan(3);
    for (const { query, count } of figures)
      expect([query, (await client.read(`employees?pageSize=1&${query}`)).total]).toEqual([query, count]);
  }
});

test("the overview names what needs attention, and has nothing made of a hidden field", async () => {
  const { attention, birthdays } = await admin.read(OVERVIEW);
  expect(attention.map(({ count }) => count)).toEqual([1, 2, 1, 2]);
  expect(birthdays.map(({ start }) => start >= "2025-06-15" && start < "2025-06-30")).toEqual(Array(6).fill(true));
  const limited = await (await limitedTo(["birthDate", "hireDate", "emailAddress", "managerId"])).read(OVERVIEW);
  expect([Object.keys(limited), limited.attention]).toEqual([
    ["total", "headcount", "departments", "locations", "attention"],
    [],
  ]);
});

test("the org chart has several tops, managers first, and for a limited reader starts where their scope does", async () => {
  const { items, total } = await admin.read("org-chart");
  expect([total, items[0]]).toMatchObject([
    3,
    { id: 1, reports: (await admin.read("employees?filter[managerId]=1")).total },
  ]);
  const [{ id }] = (await admin.read("employees?filter[departmentId]=2&filter[managerId][gt]=1")).items;
  const chain = await admin.pluck(`org-chart/${id}`, "id");
  expect([chain[0], chain.at(-1)]).toEqual([1, id]);

  const limited = await limitedTo([]);
  expect(await limited.pluck(`org-chart/${id}`, "id")).toEqual(chain.slice(1));
  expect(await limited.pluck("org-chart", "id")).toEqual([chain[1], 302, 301]);
  const blind = await limitedTo(["managerId"]);
  expect([
    await blind.pluck(`org-chart/${id}`, "id"),
    await blind.pluck(`org-chart?managerId=${chain[1]}`, "id"),
  ]).toEqual([[id], []]);
  expect(new Set(await blind.pluck("org-chart", "reports"))).toEqual(new Set([0]));
});

test("the overview counts all coming birthdays, and they can be read page by page, as far as the reader sees them", async () => {
  const { birthdays, birthdayCount } = await admin.read(OVERVIEW);
  const pageOf = (page, client = admin) => client.read(`overview/birthdays?today=2025-06-15&pageSize=4&page=${page}`);
  const pages = await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map((page) => pageOf(page)));
  const all = pages.flatMap(({ items }) => items);
  expect(birthdayCount).toBeGreaterThan(6);
  expect([all.slice(0, 6), new Set(all.map(({ id }) => id)).size]).toEqual([birthdays, birthdayCount]);
  expect([pages.at(-1).items, pages.at(-1).total]).toEqual([[], birthdayCount]);
  expect(await pageOf(1, await limitedTo(["birthDate"]))).toMatchObject({ items: [], total: 0 });
  expect((await admin.get("overview/events")).status).toBe(404);
});

test("No manager leaves out the chief executive, but not the head of a larger team who lacks one", async () => {
  const head = await admin.create("employees", employee("Team Head", { departmentId: 2 }));
  await admin.createMany("employees", Array(40).fill(employee("Team Member", { managerId: head.id })));
  for (const client of [admin, await limitedTo([])]) {
    const { count, query } = (await client.read(OVERVIEW)).attention.find(({ label }) => label === "No manager");
    expect([count, await client.pluck(`employees?${query}&sort=id`, "id")]).toEqual([2, [301, head.id]]);
    expect(query.includes("%5Bid%5D")).toBe(client === admin);
  }
});

test("someone whose manager has been deleted is not taken for the chief executive, however many are below", async () => {
  const boss = await admin.create("employees", employee("Gone Boss"));
  const lead = await admin.create("employees", employee("Left Alone", { managerId: boss.id }));
  await admin.createMany("employees", Array(400).fill(employee("Team Member", { managerId: lead.id })));
  await admin.delete(`employees/${boss.id}`);
  const { query } = (await admin.read(OVERVIEW)).attention.find(({ label }) => label === "No manager");
  expect(await admin.pluck(`employees?${query}`, "id")).toContain(lead.id);
});
