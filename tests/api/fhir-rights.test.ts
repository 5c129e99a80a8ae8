import { describe, expect, test } from "vitest";
import { employees } from "@/lib/resources/declared/employees";
import { bundle, fhirClient, posting, practitioner } from "../support/fhir";
import { handle } from "../support/memory-host";
import { admin, ORIGIN, runMuster, userWith } from "../support/muster-in-memory";
import { ADMIN } from "../support/users";

runMuster();
const fhir = fhirClient(handle, ORIGIN, ADMIN);
const WRITE = ["read", "create", "update"];
const permissions = { "/employees": WRITE, "/persons": WRITE, "/departments": WRITE };
const fhirAs = async (...limits) =>
  fhirClient(handle, ORIGIN, (await userWith(...limits.map((one) => ({ permissions, ...one })))).user);
const putting = (resource) => ({
  resource,
  request: { method: "PUT", url: `${resource.resourceType}/${resource.id}` },
});
const tagging = { resourceType: "Parameters", parameter: [{ name: "meta", valueMeta: { tag: [{ code: "new" }] } }] };

const ada = practitioner("Ada Byron", {
  meta: { tag: [{ code: "secret-tag" }] },
  gender: "female",
  identifier: [
    { system: "urn:secret-licence", value: "secret-1" },
    { system: "urn:secret-staff", type: { coding: [{ code: "EI" }] }, value: "007" },
  ],
  name: [
    { given: ["Ada", "Secretia"], family: "Byron" },
    { use: "maiden", family: "Secretson" },
  ],
  telecom: [
    { system: "email", value: "ada@example.com", use: "work" },
    { system: "email", value: "secret@example.com" },
  ],
  qualification: [{ code: { text: "Secret diploma" } }],
});

describe("a role that may change only the designation", () => {
  const others = employees.fields
    .filter(({ name, type }) => name !== "designation" && type !== "opaque")
    .map(({ name }) => name);
  const designationOnly = {
    readOnlyFields: { employees: others },
    hiddenFields: { employees: ["birthDate", "notes"] },
  };

  test.each([
    { active: false },
    { gender: "male" },
    { gender: undefined },
    { qualification: [{ code: { text: "Surgeon" } }] },
    { name: [...ada.name, { family: "Other" }] },
    { extension: [{ url: "urn:any", valueString: "thing" }] },
    { meta: { versionId: "1", tag: [{ code: "new" }] } },
  ])("cannot put %o, alone or in a transaction", async (change) => {
    await fhir.create(ada);
    const limited = await fhirAs(designationOnly);
    const sent = { ...(await limited.read("Practitioner/1")), ...change };
    const answers = [
      await limited.put("Practitioner/1", sent),
      await limited.post("", bundle("transaction", putting(sent))),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403]);
    expect((await admin.read("employees/1")).version).toBe(1);
  });

  test("changes the designation through the role, and nothing else there", async () => {
    await fhir.create(ada);
    const limited = await fhirAs(designationOnly);
    const job = {
      resourceType: "PractitionerRole",
      practitioner: { reference: "Practitioner/1" },
      code: [{ text: "Poet" }],
    };
    const statuses = [(await limited.post("Practitioner/1/$meta-add", tagging)).status];
    for (const more of [{ availabilityExceptions: "Never" }, { active: false }, { active: true }])
      statuses.push((await limited.post("PractitionerRole", { ...job, ...more })).status);
    const seen = await limited.read("PractitionerRole/1");
    for (const more of [{ availabilityExceptions: "Never" }, { code: [{ text: "Analyst" }] }])
      statuses.push((await limited.put("PractitionerRole/1", { ...seen, ...more })).status);
    expect(statuses).toEqual([403, 403, 403, 201, 403, 200]);
    expect((await admin.read("employees/1")).designation).toBe("Analyst");
  });
});

test.each([
  ["persons", { resourceType: "Person", name: [{ text: "Ada Byron" }] }, { gender: "female" }],
  ["departments", { resourceType: "Organization", name: "Sales" }, { alias: ["Trade"] }],
])("whoever may not rename %s may not change what FHIR keeps of them", async (name, resource, change) => {
  const created = await fhir.create(resource);
  const limited = await fhirAs({ readOnlyFields: { [name]: ["name"] } });
  expect((await limited.put(`${resource.resourceType}/1`, { ...created, ...change })).status).toBe(403);
});

test.each(["hiddenFields", "readOnlyFields"])("with the end date among the %s, active stays as it is", async (key) => {
  await fhir.create(practitioner("Ada Byron", { active: false }));
  await fhir.create(practitioner("Eve Young"));
  const limited = await fhirAs({ [key]: { employees: ["endDate"] } });
  const put = async (id, change) =>
    limited.put(`Practitioner/${id}`, { ...(await limited.read(`Practitioner/${id}`)), ...change });
  expect((await put(2, { active: false })).status).toBe(403);
  await put(1, { active: true });
  expect((await put(1, { active: undefined, gender: "female" })).status).toBe(200);
  expect(await fhir.ids("Practitioner?active=false")).toEqual([1]);
});

describe.each(["hiddenFields", "readOnlyFields"])("with what FHIR keeps among the %s", (key) => {
  const limits = { [key]: { employees: ["fhir"] } };

  test("the fields can still be changed, and the rest stays", async () => {
    await fhir.create(ada);
    const limited = await fhirAs(limits);
    const seen = await limited.read("Practitioner/1");
    expect((await limited.put("Practitioner/1", { ...seen, gender: "other" })).status).toBe(403);
    seen.name[0].family = "Lovelace";
    seen.telecom.push({ system: "phone", value: "555" });
    expect((await limited.put("Practitioner/1", { ...seen, birthDate: "1815-12-10" })).status).toBe(200);
    expect(await admin.read("employees/1")).toMatchObject({
      lastName: "Lovelace",
      phone: "555",
      birthDate: "1815-12-10",
    });
    expect(await fhir.read("Practitioner/1")).toMatchObject({ gender: "female", qualification: ada.qualification });
  });

  test("a new resource may have only what the fields hold", async () => {
    const limited = await fhirAs(limits);
    const answers = [
      await limited.post("Practitioner", practitioner("Eve Young", { gender: "female" })),
      await limited.post("", bundle("transaction", posting(practitioner("Eve Young", { active: false })))),
      await limited.post("Practitioner", practitioner("Eve Young", { active: true, birthDate: "1990-01-01" })),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 201]);
  });
});

test("what is hidden of a kept resource is neither shown nor matched, in any department where it is hidden", async () => {
  await admin.createMany("departments", [{ name: "Closed" }, { name: "Open" }]);
  await fhir.create({ ...ada, active: false });
  await admin.patch("employees/1", { departmentId: 1 });
  const limited = await fhirAs({ hiddenFields: { employees: ["fhir"] } }, { departmentIds: [2] });
  const paths = [
    "Practitioner",
    "Practitioner/1",
    "Practitioner/1/_history",
    "Practitioner/1/_history/1",
    "Practitioner/1/$meta",
    "Practitioner/$meta",
    "$meta",
    "PractitionerRole?_include=*",
  ];
  const searches = [
    "name=secretia",
    "family=secretson",
    "identifier=secret-1",
    "identifier=urn:secret-staff|007",
    "email=secret@example.com",
    "_tag=secret-tag",
    "active=false",
  ];
  const shown = () =>
    Promise.all(
      paths.map(async (path) => /secret|female|"active":false/i.test(JSON.stringify(await limited.read(path)))),
    );
  const matched = () => Promise.all(searches.map((search) => limited.ids(`Practitioner?${search}`)));
  expect([await shown(), await matched()]).toEqual([paths.map(() => false), searches.map(() => [])]);
  expect(await limited.ids("Practitioner?family=byron&identifier=007&email=ada@example.com")).toEqual([1]);
  expect((await limited.read("Practitioner/1")).meta.security).toMatchObject([{ code: "REDACTED" }]);
  await admin.patch("employees/1", { departmentId: 2 });
  expect([await shown(), await matched()]).toEqual([paths.map(() => true), searches.map(() => [1])]);
});

test("a new role reaches no field that is read-only in the employee's department", async () => {
  await admin.create("departments", { name: "Open" });
  await fhir.create(ada);
  const limited = await fhirAs({ readOnlyFields: { employees: ["phone"] } }, { departmentIds: [1] });
  const job = {
    resourceType: "PractitionerRole",
    practitioner: { reference: "Practitioner/1" },
    telecom: [{ system: "phone", value: "555" }],
  };
  expect((await limited.post("PractitionerRole", job)).status).toBe(403);
});

test("an update of an id that names nothing is a 405, as is one outside the caller's departments", async () => {
  await fhir.create(ada);
  const scoped = await fhirAs({ departmentIds: [] });
  for (const [client, id] of [
    [fhir, "99"],
    [fhir, "chosen-by-client"],
    [scoped, "1"],
  ]) {
    const { status, headers, body } = await client.put(`Practitioner/${id}`, { ...ada, id });
    expect([status, headers.get("allow"), body.resourceType]).toEqual([405, "GET, DELETE", "OperationOutcome"]);
  }
});

test("neither an undo nor deleting a role reaches the elements that go with a locked field", async () => {
  const telecom = [{ system: "phone", value: "555" }, { system: "url", value: "https://example.com" }, ...ada.telecom];
  await fhir.create({ ...ada, telecom });
  const put = async (client, change, path = "Practitioner/1") =>
    (await client.put(path, { ...(await client.read(path)), ...change })).changeSetId;
  const user = await userWith({
    permissions,
    hiddenFields: { employees: ["location", "phone", "emailAddress"] },
    readOnlyFields: { employees: ["endDate"] },
  });
  const limited = fhirClient(handle, ORIGIN, user.user);
  const statuses = [];
  for (const change of [{ address: [{ city: "London" }] }, { active: false }])
    statuses.push((await user.undo(await put(fhir, change))).status);
  statuses.push((await user.undo(await put(limited, { gender: "other" }))).status);
  await put(fhir, { period: { end: "2999-01-01" }, code: [{ text: "Poet" }] }, "PractitionerRole/1");
  statuses.push((await limited.call("DELETE", "PractitionerRole/1")).status);
  await fhir.create({ resourceType: "PractitionerRole", practitioner: { reference: "Practitioner/1" }, telecom });
  statuses.push((await limited.call("DELETE", "PractitionerRole/1")).status);
  expect(statuses).toEqual([403, 403, 200, 204, 403]);
});

test("a role with only one read-only part of the name still changes what is kept", async () => {
  await fhir.create(ada);
  const limited = await fhirAs({ readOnlyFields: { employees: ["lastName"] } });
  const { status, body } = await limited.put("Practitioner/1", {
    ...(await limited.read("Practitioner/1")),
    gender: "other",
  });
  expect([status, body.gender]).toEqual([200, "other"]);
});
