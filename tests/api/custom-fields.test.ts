import { expect, test } from "vitest";
import { operatorAccess } from "@/lib/server/core/access/access";
import { loadCatalog } from "@/lib/server/core/access/catalog";
import { updateRecord } from "@/lib/server/core/records/write-record";
import { runtime } from "@/lib/server/platform/runtime";
import { admin, runMuster, userWith } from "../support/muster-in-memory";

runMuster();

const define = (name, type, more = {}) => admin.create("custom-fields", { resource: "persons", name, type, ...more });
const withValues = (name, values) =>
  admin.createMany(
    "persons",
    values.map((value, at) => ({ name: `P${at}`, custom: { [name]: value } })),
  );
const valuesOf = async (name, query = "") =>
  (await admin.pluck(`persons?${query}`, "custom")).map((custom) => custom[name]);

test.each([
  ["text", {}, ["adam", "Émile", "Zoe"], 5],
  ["number", {}, [-3, 9.5, 10], "many"],
  ["date", {}, ["1999-12-31", "2020-02-29", "2020-10-01"], "2021-02-29"],
  ["boolean", {}, [false, true], "yes"],
  ["choice", { options: ["S (small)", "M", "L"] }, ["L", "M", "S (small)"], "XL"],
  ["longText", {}, ["a\nb", "Émile", "z".repeat(90)], 5],
  ["email", {}, ["ada@example.com", "Bob@example.com", "zoë@example.com"], "ada"],
  ["phone", {}, ["020 1", "020 9", "020 10"], "none"],
  ["url", {}, ["http://z.example", "https://a.example/x", "https://b.example"], "javascript:alert(1)"],
])("a %s is validated, sorted, paged and filtered by its type", async (type, more, ascending, misfit) => {
  await define("x", type, { label: "Extra", ...more });
  await withValues("x", [null, ...ascending.toReversed()]);
  expect(await valuesOf("x", "sort=custom.x")).toEqual([...ascending, null]);
  expect(await valuesOf("x", "sort=-custom.x")).toEqual([...ascending.toReversed(), null]);
  const { nextCursor } = await admin.read("persons?sort=custom.x&pageSize=1");
  expect(await valuesOf("x", `sort=custom.x&after=${nextCursor}`)).toEqual([...ascending.slice(1), null]);
  expect(await valuesOf("x", `sort=custom.x&filter[custom.x][gt]=${ascending[0]}`)).toEqual(ascending.slice(1));
  expect(await valuesOf("x", `filter[custom.x]=${ascending[1]}&fields=custom.x`)).toEqual([ascending[1]]);
  const { status, body } = await admin.patch("persons/1", { custom: { x: misfit } });
  expect([status, body.errors]).toEqual([422, { "custom.x": [expect.stringContaining("The Extra field")] }]);
});

test("a PATCH merges into the other values, a PUT replaces them, and edits of different ones do not clash", async () => {
  await Promise.all([define("a", "text"), define("b", "text")]);
  await admin.create("persons", { name: "Ada", custom: { a: "1" } });
  await admin.patch("persons/1", { custom: { b: "2" }, version: 1 });
  expect((await admin.patch("persons/1", { "custom.a": "3", version: 1 })).body.custom).toEqual({ a: "3", b: "2" });
  expect((await admin.patch("persons/1", { custom: { b: "4" }, version: 1 })).body.fields).toEqual(["custom.b"]);
  expect((await admin.put("persons/1", { name: "Ada", custom: { b: "2" }, version: 3 })).body.custom).toEqual({
    a: null,
    b: "2",
  });
  expect((await admin.patch("persons/1", { custom: { c: 1 } })).body.detail).toBe("There is no field “custom.c”.");
});

test("a required field is demanded of new records, and does not hold up older ones", async () => {
  const older = await admin.create("persons", { name: "Older" });
  await define("badge", "text", { required: true });
  expect((await admin.post("persons", { name: "New" })).body.errors).toHaveProperty(["custom.badge"]);
  expect((await admin.put("persons/1", { ...older, custom: { badge: null }, company: "Acme" })).status).toBe(200);
  await admin.patch("persons/1", { custom: { badge: "7" } });
  expect((await admin.patch("persons/1", { custom: { badge: "" } })).status).toBe(422);
  const blind = await userWith({
    permissions: { "/persons": ["read", "create"] },
    hiddenFields: { persons: ["custom.badge"] },
  });
  expect((await blind.post("persons", { name: "New" })).status).toBe(201);
});

test("a removed field's values come back with it, and never to a new field of its name", async () => {
  const { id } = await define("badge", "text");
  await withValues("badge", ["gold"]);
  const { changeSetId } = await admin.delete(`custom-fields/${id}`);
  expect((await admin.patch("persons/1", { company: "Acme" })).body.custom).toEqual({});
  const namesake = await define("Badge", "number");
  expect((await admin.patch("persons/1", { custom: { Badge: 4 } })).body.custom).toEqual({ Badge: 4 });
  expect((await admin.post(`custom-fields/${id}/restore`)).status).toBe(409);
  await admin.delete(`custom-fields/${namesake.id}`);
  await admin.undo(changeSetId);
  expect(await valuesOf("badge")).toEqual(["gold"]);
});

test("a change of type or options that values do not fit is refused with their count", async () => {
  await define("size", "text");
  await withValues("size", ["038", "41.5", "large", "large", "n/a", null]);
  await admin.delete("persons/4");
  const change = async (values) => (await admin.patch("custom-fields/1", values)).body;
  expect(await change({ type: "number" })).toMatchObject({
    status: 409,
    count: 3,
    detail: expect.stringMatching(/3 persons \(1 in the trash\).*“large”/),
  });
  expect(await change({ type: "choice", options: ["038", "41.5", "Large", "n/a"] })).toMatchObject({ count: 2 });
  expect(await change({ type: "choice" })).toMatchObject({ status: 422 });
  await admin.post("persons/4/restore");
  const cleared = await admin.post("persons/bulk", { update: [3, 4, 5].map((id) => ({ id, custom: { size: null } })) });
  const { changeSetId } = await admin.patch("custom-fields/1", { type: "number" });
  expect(await valuesOf("size", "pageSize=2")).toEqual([38, 41.5]);
  expect((await admin.undo(cleared.changeSetId)).body.detail).toContain("no longer takes");
  await admin.undo(changeSetId);
  expect(await valuesOf("size", "pageSize=2")).toEqual(["038", "41.5"]);
});

test("a value that was validated by a definition which has just changed is not saved", async () => {
  await define("size", "text");
  await admin.create("persons", { name: "Ada" });
  const stale = operatorAccess(await loadCatalog(runtime().pool));
  await admin.patch("custom-fields/1", { type: "number" });
  await expect(updateRecord(stale, stale.resourceNamed("persons"), 1, { custom: { size: "large" } })).rejects.toThrow(
    /redefined/,
  );
});

test("a change of a value can be undone", async () => {
  await define("since", "date");
  await withValues("since", ["2020-01-01"]);
  await admin.undo((await admin.patch("persons/1", { custom: { since: "2021-01-01" } })).changeSetId);
  expect(await valuesOf("since")).toEqual(["2020-01-01"]);
});

test("an import finds a custom field by its name or its label", async () => {
  await Promise.all([
    define("shoe", "number", { label: "Shoe size" }),
    define("remote", "boolean"),
    define("shirt", "choice", { options: ["M"] }),
  ]);
  await admin.importCsv("persons", "Name,SHOE SIZE,custom.remote,shirt\nAda,38,Yes,m");
  expect((await admin.read("persons/1")).custom).toEqual({ shoe: 38, remote: true, shirt: "M" });
});

test("a role hides or locks a custom field, and its holder cannot learn or grant more", async () => {
  await Promise.all([define("pay", "number"), define("desk", "text")]);
  await admin.create("persons", { name: "Ada", custom: { pay: 9, desk: "A1" } });
  const permissions = {
    "/persons": ["read", "update"],
    "/admin/fields": ["read", "update"],
    "/admin/roles": ["read", "create"],
  };
  const limited = await userWith({
    permissions,
    hiddenFields: { persons: ["custom.pay"] },
    readOnlyFields: { persons: ["custom.desk"] },
  });
  const [pay] = await admin.pluck("custom-fields?filter[name]=pay", "id");
  expect((await limited.read("persons/1")).custom).toEqual({ desk: "A1" });
  const refused = [
    await limited.get("persons?sort=custom.pay"),
    await limited.get("persons?filter[custom.pay]=9"),
    await limited.patch("persons/1", { custom: { desk: "B" } }),
    await limited.patch(`custom-fields/${pay}`, { type: "choice", options: ["9"] }),
    await limited.post("roles", { name: "More", permissions: [{ view: "/persons", actions: ["read"] }] }),
  ];
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
  expect(JSON.stringify(await limited.read("openapi.json"))).not.toMatch(/\bpay\b/);
  expect((await admin.post("roles", { name: "Typo", hiddenFields: { persons: ["custom.paye"] } })).status).toBe(422);
});

test.each([
  [{ name: "shoe size" }, 422],
  [{ name: "constructor" }, 422],
  [{ name: "TAKEN" }, 409],
  [{ resource: "departments" }, 422],
  [{ type: "colour" }, 422],
  [{ type: "choice", options: ["a", "A"] }, 422],
])("the definition %j is refused", async (values, status) => {
  await define("taken", "text");
  expect((await admin.post("custom-fields", { resource: "persons", name: "x", type: "text", ...values })).status).toBe(
    status,
  );
});

test("the name and the resource stay as they are, since roles and programs go by them", async () => {
  await define("badge", "text");
  for (const values of [{ name: "other" }, { resource: "employees" }]) {
    expect((await admin.patch("custom-fields/1", values)).body.detail).toMatch(/cannot be changed/);
  }
});
