import { describe, expect, test } from "vitest";
import { operatorAccess, Access } from "@/lib/server/core/access/access";
import { loadCatalog } from "@/lib/server/core/access/catalog";
import { runtime } from "@/lib/server/platform/runtime";
import { employee } from "../support/api-client";
import { admin, runMuster, userWith } from "../support/muster-in-memory";
import { pdftotext } from "../support/programs";

runMuster();

const definition = (name, type, more = {}) => ({ resource: "employees", name, type, ...more });
const define = (...given) => admin.create("custom-fields", definition(...given));
const hire = (name, custom, more = {}) => admin.create("employees", employee(name, { custom, ...more }));
const fieldsNow = async () => (await loadCatalog(runtime().pool)).find(({ name }) => name === "employees").fields;

describe("the types that are kinds of text", () => {
  const custom = {
    address: "1 High St\nLeeds; =UK, | a\\b",
    home: "zoë@example.com",
    mobile: "+44 7700 900123",
    site: "https://example.com/a?b=1&c=2",
  };
  const types = { address: "longText", home: "email", mobile: "phone", site: "url" };

  test("come back unchanged from every format that can be imported", async () => {
    await admin.createMany(
      "custom-fields",
      Object.entries(types).map(([name, type]) => definition(name, type)),
    );
    await hire("Ada Byron", custom);
    for (const extension of ["csv", "xlsx", "json", "ndjson", "xml", "pipe", "vcf"]) {
      const { headers, bytes } = await admin.get(`employees/1.${extension}?fields=firstName,lastName,custom`);
      const { body } = await admin.send("POST", "employees", headers.get("content-type"), bytes);
      expect(body.custom, extension).toEqual(custom);
    }
  });

  test("a web address gets its scheme, from a file and after a change of type", async () => {
    await define("site", "text");
    await hire("Ada Byron", { site: "www.example.com" });
    await hire("Bo Lee", { site: "ask me" });
    expect((await admin.patch("custom-fields/1", { type: "url" })).body).toMatchObject({ status: 409, count: 1 });
    await admin.patch("employees/2", { custom: { site: null } });
    await admin.patch("custom-fields/1", { type: "url" });
    await admin.importCsv("employees", "First name,Last name,site\nCy,Young,linkedin.com/in/cy");
    expect((await admin.pluck("employees", "custom")).map(({ site }) => site)).toEqual([
      "https://www.example.com",
      null,
      "https://linkedin.com/in/cy",
    ]);
    const { changeSetId } = await admin.patch("employees/1", { custom: { site: "example.org" } });
    expect((await admin.read("employees/1/history")).items[0].fields).toMatchObject([
      { type: "url", before: "https://www.example.com", after: "https://example.org" },
    ]);
    expect((await admin.undo(changeSetId)).status).toBe(200);
  });

  test("a long text becomes a text only if every value is short", async () => {
    await define("story", "longText");
    await hire("Ada Byron", { story: "x".repeat(201) });
    expect((await admin.read("employees/1")).custom.story).toHaveLength(201);
    expect((await admin.patch("custom-fields/1", { type: "text" })).body).toMatchObject({ status: 409, count: 1 });
  });
});

test.each([
  ["text", { min: 1 }, "min", "The Minimum setting is not for a field of type text, only for number."],
  ["date", { isSearched: true }, "isSearched", "not for a field of type date"],
  ["number", { min: 2, max: 1.5 }, "min", "The minimum, 2, is above the maximum, 1.5."],
  ["number", { unitField: "nothing" }, "unitField", "No custom field of employees has the name “nothing”"],
  ["number", { unitField: "ofPersons" }, "unitField", "No custom field of employees"],
  ["number", { unitField: "x" }, "unitField", "“x” is of type number"],
])("a %s with %j is refused", async (type, more, member, reason) => {
  await define("ofPersons", "text", { resource: "persons" });
  const { status, body } = await admin.post("custom-fields", definition("x", type, more));
  expect([status, body.errors]).toEqual([422, { [member]: [expect.stringContaining(reason)] }]);
});

test("a section is a built-in heading whatever its case, or a new one", async () => {
  await admin.createMany(
    "custom-fields",
    ["JOB", "Kit", "kit", null].map((section, at) => definition(`f${at}`, "text", { section })),
  );
  expect((await fieldsNow()).slice(-4).map(({ section }) => section)).toEqual(["Job", "Kit", "Kit", "Custom fields"]);
});

describe("bounds", () => {
  test("hold for writes and imports, and are in the API's description", async () => {
    await define("fte", "number", { label: "FTE", min: 0, max: 1 });
    await hire("Ada Byron", { fte: 0 });
    expect((await admin.patch("employees/1", { custom: { fte: 1 } })).status).toBe(200);
    const reason = "The FTE field must be between 0 and 1.";
    expect((await admin.patch("employees/1", { custom: { fte: -0.1 } })).body.detail).toBe(reason);
    const { body } = await admin.importCsv("employees", "First name,Last name,FTE\nBo,Lee,80", "dryRun");
    expect(body.errors).toMatchObject([{ message: reason }]);
    const { schemas } = (await admin.read("openapi.json")).components;
    expect(JSON.stringify(schemas.NewEmployee.properties.custom)).toContain('"minimum":0,"maximum":1');
  });

  test("are tightened only where the values fit, and by someone who sees them all", async () => {
    await define("pay", "number", { max: 100 });
    for (const pay of [5, 50]) await hire("Ada Byron", { pay });
    await admin.delete("employees/2");
    expect((await admin.patch("custom-fields/1", { max: 49 })).body).toMatchObject({
      status: 409,
      count: 1,
      errors: { max: [expect.stringContaining("(1 in the trash)")] },
    });
    const blind = await userWith({
      permissions: { "/employees": ["read"], "/admin/fields": ["read", "update"] },
      hiddenFields: { employees: ["custom.pay"] },
    });
    expect((await blind.patch("custom-fields/1", { min: 1 })).status).toBe(403);
    const loosened = await blind.patch("custom-fields/1", { max: null });
    await admin.patch("employees/1", { custom: { pay: 500 } });
    expect((await admin.undo(loosened.changeSetId)).body.detail).toContain("would not fit");
  });

  test("have no effect on another type, and are checked again on the way back", async () => {
    await define("size", "number", { max: 10 });
    expect((await admin.patch("custom-fields/1", { type: "text" })).status).toBe(200);
    const { changeSetId } = await admin.patch("custom-fields/1", { type: "number", max: 20 });
    expect((await admin.undo(changeSetId)).status).toBe(200);
    await hire("Ada Byron", { size: "11" });
    expect((await admin.patch("custom-fields/1", { type: "number" })).body).toMatchObject({ status: 409, count: 1 });
  });
});

describe("a unit", () => {
  async function paid() {
    await admin.createMany("custom-fields", [
      definition("pay", "number", { unitField: "money" }),
      definition("money", "text"),
    ]);
    await hire("Ada Byron", { pay: 5000, money: "EUR" });
  }
  const unitNow = async () => (await fieldsNow()).find(({ name }) => name === "custom.pay").unit;

  test("is gone while its field is deleted or no text, and comes back with it", async () => {
    await paid();
    const { changeSetId } = await admin.delete("custom-fields/2");
    expect(await unitNow()).toBeUndefined();
    expect((await admin.patch("custom-fields/1", { label: "Pay" })).status).toBe(200);
    const namesake = await define("money", "date");
    expect(await unitNow()).toBeUndefined();
    await admin.delete(`custom-fields/${namesake.id}`);
    await admin.undo(changeSetId);
    expect(await unitNow()).toBe("custom.money");
  });

  test("is not named to someone from whom its field is hidden", async () => {
    await paid();
    const { actor, grants, catalog } = operatorAccess(await loadCatalog(runtime().pool));
    const access = new Access(actor, [{ ...grants[0], hiddenFields: { employees: ["custom.money"] } }], catalog);
    expect(JSON.stringify(access.abilities(access.resourceNamed("employees")))).not.toContain("money");
  });

  test.skipIf(!pdftotext)("is printed for a reader who sees it, and stays out of a sheet's number", async () => {
    await paid();
    const blind = await userWith({
      permissions: { "/employees": ["read", "export"] },
      hiddenFields: { employees: ["custom.money"] },
    });
    const printed = async (client) => pdftotext((await client.get("employees.pdf?fields=custom.pay")).bytes);
    expect(await printed(admin)).toContain("5000 EUR");
    expect(await printed(blind)).toMatch(/5000\s*$/m);
    expect((await admin.get("employees.csv?fields=custom.pay")).body).toContain("\n5000,");
  });
});

describe("a searched field", () => {
  const found = (client, q) => client.pluck(`employees?q=${encodeURIComponent(q)}`, "id");
  async function staff() {
    await admin.createMany("custom-fields", [
      definition("known", "text", { isSearched: true }),
      definition("desk", "text"),
    ]);
    await admin.createMany("departments", [{ name: "Sales" }, { name: "Research" }]);
    await hire("Robert Smith", { known: "Bob", desk: "window" }, { departmentId: 1, phone: "555" });
    await hire("Roberta Jones", { known: "Bobbié" }, { departmentId: 2 });
    await hire("Ann Smith", {}, { departmentId: 2 });
  }

  test("finds by words that are spread over built-in and custom fields, without case or accents", async () => {
    await staff();
    for (const [q, ids] of Object.entries({
      bob: [1, 2],
      "Bob Smith": [1],
      BOBBIE: [2],
      "bb j": [2],
      smith: [1, 3],
      window: [],
      "%": [],
    }))
      expect(await found(admin, q), q).toEqual(ids);
    expect(await admin.pluck("candidates/employees?q=bob smith", "name")).toEqual(["Robert Smith"]);
    expect(await admin.pluck("employees?filter[custom.known]=bob", "id")).toEqual([1]);
    expect(await admin.pluck("employees?filter[custom.known][ne]=bobbie", "id")).toEqual([1, 3]);
    await admin.delete("employees/2");
    expect(await admin.pluck("trash?q=bobbie", "id")).toEqual([2]);
    await admin.patch("custom-fields/1", { isSearched: false });
    expect(await found(admin, "bob")).toEqual([]);
  });

  test("finds nobody on whose row it is hidden", async () => {
    await staff();
    const permissions = { "/employees": ["read"] };
    const blind = { permissions, hiddenFields: { employees: ["custom.known", "phone"] } };
    const [nowhere, inResearch] = [await userWith(blind), await userWith(blind, { permissions, departmentIds: [2] })];
    expect(await found(nowhere, "bob")).toEqual([]);
    expect(await found(inResearch, "bob")).toEqual([2]);
    expect(await found(inResearch, "555")).toEqual([]);
    expect(await inResearch.pluck("candidates/employees?q=bob", "id")).toEqual([2]);
  });
});

test("a client that does not know the settings keeps them with a PUT, and gets its old columns", async () => {
  await define("money", "text", { isSearched: true });
  const settings = { section: "Pay", min: 0, max: 9, unitField: "money" };
  await define("pay", "number", { label: "Pay", ...settings });
  const put = async (id, body) => (await admin.put(`custom-fields/${id}`, body)).body;
  expect(await put(1, definition("money", "text", { version: 1 }))).toMatchObject({ isSearched: true });
  expect(await put(2, definition("pay", "number", { version: 1 }))).toMatchObject({ label: null, ...settings });
  expect(await put(2, definition("pay", "number", { version: 2, max: null }))).toMatchObject({ min: 0, max: null });
  const header = async (query) => (await admin.get(`custom-fields.csv?${query}`)).body.trim().split("\r\n")[0];
  expect(await header("")).toBe("id,label,name,resource,type,required,options,version,createdAt,updatedAt,musterRef");
  expect(await header("fields=name,section")).toBe("name,section,musterRef");
});

describe("the standard HR set", () => {
  const add = async () => (await admin.post("custom-fields/standard")).body;
  const names = (fields) => fields.map(({ name }) => name);

  test("is added once, also by two at a time, and one undo takes it back", async () => {
    const [first, second] = (await Promise.all([add(), add()])).sort((a, b) => b.added.length - a.added.length);
    // prettier-ignore
    const all = ["preferredName", "employmentType", "fte", "legalEntity", "costCentre", "salary", "currency", "probationEnd",
      "contractEnd", "homeAddress", "emergencyContact"];
    expect([names(first.added), second.added, names(second.skipped)]).toEqual([all, [], all]);
    const { items } = await admin.read("custom-fields");
    expect(Object.fromEntries(items.map((one) => [one.name, one]))).toMatchObject({
      preferredName: { resource: "employees", isSearched: true, section: "Person" },
      employmentType: { type: "choice" },
      salary: { type: "number", unitField: "currency" },
      homeAddress: { type: "longText" },
    });
    await admin.undo(first.changeSetId);
    expect((await admin.read("custom-fields")).total).toBe(0);
  });

  test.each([
    ["text", "money"],
    ["boolean", null],
  ])(
    "leaves out what is there by name or label, and a %s called Currency gives the unit %s",
    async (type, unitField) => {
      await admin.createMany("custom-fields", [
        definition("FTE", "text", { label: "Hours" }),
        definition("money", type, { label: "CURRENCY" }),
        definition("salary", "text", { resource: "persons" }),
      ]);
      const { added, skipped } = await add();
      expect([added.length, names(skipped)]).toEqual([9, ["fte", "currency"]]);
      expect(await admin.pluck("custom-fields?filter[name]=salary&filter[resource]=employees", "unitField")).toEqual([
        unitField,
      ]);
    },
  );
});
