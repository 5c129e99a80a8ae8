import { expect, test } from "vitest";
import { operatorAccess } from "@/lib/server/core/access/access";
import { installFeatures } from "@/lib/server/host/install-features";
import { actionsByResource, visibleViews } from "@/lib/server/http/pages/visitor";
import { admin, anonymous, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster({ settings: () => ({ MUSTER_DISABLE: "EDI, fhir,calendar,scim" }) });

const AGREEMENT = { name: "Acme", senderQualifier: "ZZ", senderId: "A", receiverQualifier: "ZZ", receiverId: "B" };
const namesIn = (views) => views.map(({ name, children }) => (children.length ? { [name]: namesIn(children) } : name));

async function withEverything(work) {
  installFeatures();
  try {
    return await work();
  } finally {
    installFeatures(["edi", "fhir", "calendar"]);
  }
}

test.each([
  "/api/edi/messages",
  "/api/edi-agreements",
  "/api/edi-agreements.csv",
  "/api/calendar/accounts",
  "/api/calendar/events.ics?from=2030-01-01&to=2030-01-08",
  "/fhir/metadata",
  "/fhir/Practitioner",
])("%s is a 404 while its feature is switched off", async (path) => {
  expect((await admin.get(`..${path}`)).status).toBe(404);
  expect((await withEverything(() => admin.get(`..${path}`))).status).toBe(200);
});

test("nobody has to sign in to learn that", async () => {
  expect((await anonymous.get("edi/messages")).status).toBe(404);
  expect((await anonymous.get("employees")).status).toBe(401);
});

test("their pages leave the menu, Ctrl+K and the API's description", async () => {
  const menu = () => namesIn(visibleViews(operatorAccess()));
  expect(await withEverything(menu)).toEqual(
    expect.arrayContaining(["Calendar", { Integrations: ["Import profiles", "EDI"] }]),
  );
  expect(menu()).toEqual([
    "Overview",
    "Employees",
    "Persons",
    "Departments",
    "Org chart",
    "History",
    "Trash",
    { Integrations: ["Import profiles"] },
    { Administration: ["Users", "Roles", "Custom fields", "Logs"] },
  ]);
  expect(actionsByResource(operatorAccess())).not.toHaveProperty("edi-agreements");
  const paths = Object.keys((await admin.read("openapi.json")).paths);
  expect(paths).toContain("/api/employees");
  expect(paths.filter((path) => /^\/api\/(edi|calendar)/.test(path))).toEqual([]);
});

test("their data and what roles grant on them stay, and nobody can grant more of them than they hold", async () => {
  const { id } = await withEverything(() => admin.create("edi-agreements", AGREEMENT));
  const role = await admin.create("roles", { name: "Warehouse", permissions: [{ view: "/edi", actions: ["read"] }] });
  const keeper = await userWith({ permissions: { "/admin/roles": ["read", "create"] } });
  expect((await keeper.post("roles", { name: "Mine", permissions: role.permissions })).status).toBe(403);
  await withEverything(async () => {
    expect(await admin.read(`edi-agreements/${id}`)).toMatchObject(AGREEMENT);
    expect((await admin.read(`roles/${role.id}`)).permissions).toEqual([{ view: "/edi", actions: ["read"] }]);
  });
  expect(await sql(`SELECT FROM "View" WHERE "viewQualifiedName" IN ('/edi', '/calendar')`)).toHaveLength(2);
});

test("their records cannot be written by way of the trash or an undo, and are not offered there", async () => {
  const { id, changeSetId } = await withEverything(async () => {
    const { id } = await admin.create("edi-agreements", AGREEMENT);
    return { id, ...(await admin.delete(`edi-agreements/${id}`)) };
  });
  expect((await admin.read("trash")).items).toEqual([]);
  expect((await admin.read("change-sets")).items).toEqual([]);
  expect((await admin.post("trash/restore", { ids: { "edi-agreements": [id] } })).status).toBe(404);
  expect((await admin.undo(changeSetId)).status).toBe(404);
  expect(await sql(`SELECT FROM "EdiAgreement" WHERE "deletedAt" IS NULL`)).toEqual([]);
  expect((await withEverything(() => admin.undo(changeSetId))).status).toBe(200);
});

test("a feature that cannot be switched off, or a misspelt one, stops the start", () => {
  for (const name of ["identity", "calender"])
    expect(() => installFeatures([name])).toThrow("MUSTER_DISABLE must be among calendar, edi, fhir, scim");
});
