import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readFhirXml } from "@/lib/formats/fhir/read-xml";
import { validResource } from "@/lib/formats/fhir/validate";
import { employee } from "../support/api-client";
import { bundle, checkFhirXml, fhirClient, posting, practitioner } from "../support/fhir";
import { handle } from "../support/memory-host";
import { admin, ORIGIN, runMuster, userWith } from "../support/muster-in-memory";
import { sample } from "../support/scratch";
import { ADMIN } from "../support/users";

runMuster();
const fhir = fhirClient(handle, ORIGIN, ADMIN);
const fhirAs = async (...roles) => fhirClient(handle, ORIGIN, (await userWith(...roles)).user);
const XML = { accept: "application/fhir+xml" };
const uuid = (n) => `urn:uuid:00000000-0000-4000-8000-00000000000${n}`;
const refusal = ({ status, body }) => [status, body.issue[0].expression?.[0]];

const ada = practitioner("Ada Byron", {
  text: { status: "generated", div: '<div xmlns="http://www.w3.org/1999/xhtml">Born 1815-12-10</div>' },
  extension: [{ url: "urn:born", valueDate: "1815-12-10" }],
  identifier: [{ system: "urn:licence", value: "L1" }, { value: "007" }],
  name: [
    { use: "maiden", family: "Milbanke" },
    { use: "official", given: ["Ada", "Augusta"], family: "Byron", prefix: ["Lady"] },
  ],
  telecom: [
    { system: "phone", value: "555 1", use: "home" },
    { system: "phone", value: "555 2", use: "work" },
    { system: "email", value: "ada@example.com" },
  ],
  birthDate: "1815-12-10",
  address: [{ city: "London" }],
});

describe("resources", () => {
  test("a Practitioner is an employee, and comes back whole with its version in the headers", async () => {
    const { status, headers, body } = await fhir.post("Practitioner", ada);
    expect([status, headers.get("location"), headers.get("etag")]).toEqual([
      201,
      `${ORIGIN}/fhir/Practitioner/1/_history/1`,
      'W/"1"',
    ]);
    expect(body).toEqual({ ...ada, id: "1", active: true, meta: { versionId: "1", lastUpdated: expect.any(String) } });
    expect(headers.get("last-modified")).toBe(new Date(body.meta.lastUpdated).toUTCString());
    const record = await admin.read("employees/1");
    expect(record).toMatchObject(
      employee("Ada Byron", {
        employeeNumber: "007",
        phone: "555 2",
        emailAddress: "ada@example.com",
        birthDate: "1815-12-10",
      }),
    );
    expect(
      JSON.stringify([record, await admin.read("employees/1/history"), await admin.read("employees.csv")]),
    ).not.toContain("Milbanke");
    expect((await fhir.get("Practitioner/1", { "if-none-match": 'W/"1"' })).status).toBe(304);
  });

  test("an edit in the grid, a PUT of the record and their undoing keep what Muster has no field for", async () => {
    await fhir.create(ada);
    const { changeSetId } = await admin.patch("employees/1", {
      lastName: "Lovelace",
      phone: null,
      birthDate: "1815-12-11",
    });
    await admin.put("employees/1", { ...(await admin.read("employees/1")), notes: "Countess" });
    const edited = await fhir.read("Practitioner/1");
    expect(edited).toMatchObject({
      address: ada.address,
      name: [ada.name[0], { ...ada.name[1], family: "Lovelace" }],
      telecom: [ada.telecom[0], ada.telecom[2]],
    });
    expect(edited.text).toBeUndefined();
    expect([await fhir.ids("Practitioner?family=byron"), await fhir.ids("Practitioner?family=love")]).toEqual([
      [],
      [1],
    ]);
    expect((await admin.undo(changeSetId)).status).toBe(200);
    expect(await fhir.read("Practitioner/1")).toMatchObject(ada);
  });

  test("a field that was emptied stays so when the resource is sent back, and a further value stays too", async () => {
    await fhir.create({ ...ada, name: [{ text: "Countess Byron", given: ["Ada"], family: "Byron" }] });
    expect(await fhir.ids("Practitioner?name=countess")).toEqual([1]);
    await admin.patch("employees/1", { phone: null, lastName: "King" });
    expect(await fhir.ids("Practitioner?name=countess")).toEqual([]);
    await fhir.put("Practitioner/1", { ...(await fhir.read("Practitioner/1")), gender: "female" });
    expect((await admin.read("employees/1")).phone).toBeNull();
    await admin.patch("employees/1", { phone: "555 3" });
    expect((await fhir.read("Practitioner/1")).telecom.map(({ value }) => value)).toEqual([
      "555 3",
      "555 1",
      "ada@example.com",
    ]);
  });

  test("whoever may update an employee creates the role, also on a condition, and its coding goes with its designation", async () => {
    await admin.create("employees", employee("Ada Byron"));
    const editor = await fhirAs({ permissions: { "/employees": ["read", "update"] } });
    const role = {
      resourceType: "PractitionerRole",
      practitioner: { reference: "Practitioner/1" },
      code: [{ coding: [{ code: "1", display: "Surgeon" }] }],
    };
    for (const status of [201, 200])
      expect((await editor.post("PractitionerRole", role, { "if-none-exist": "practitioner=1" })).status).toBe(status);
    await admin.patch("employees/1", { designation: "Cook" });
    expect((await fhir.read("PractitionerRole/1")).code).toEqual([{ text: "Cook" }]);
    for (const [reference, status] of [
      ["Organization?name=A", 400],
      ["Practitioner/1", 422],
    ])
      expect(
        (await fhir.put("PractitionerRole/1", { ...role, id: "1", organization: { reference } }, { "if-match": "*" }))
          .status,
      ).toBe(status);
  });

  test("an update needs the version, leaves other fields alone, and each version can be read again", async () => {
    await admin.create("employees", employee("Ada Byron", { notes: "Kept", phone: "555" }));
    const first = await fhir.read("Practitioner/1");
    expect((await fhir.put("Practitioner/1", first)).body).toEqual(first);
    const changed = { ...first, meta: undefined, telecom: undefined, gender: "female" };
    expect((await fhir.put("Practitioner/1", changed)).status).toBe(428);
    expect(refusal(await fhir.put("Practitioner/1", { ...first, id: "2" }))).toEqual([400, "Practitioner.id"]);
    const { body: second, changeSetId } = await fhir.put("Practitioner/1", changed, { "if-match": 'W/"1"' });
    expect((await fhir.put("Practitioner/1", changed, { "if-match": 'W/"1"' })).status).toBe(412);
    expect((await fhir.put("Practitioner/1", first)).status).toBe(412);
    expect(await admin.read("employees/1")).toMatchObject({ notes: "Kept", phone: null, version: 2 });
    await admin.undo(changeSetId);
    for (let turn = 0; turn < 2; turn++) expect((await fhir.call("DELETE", "Practitioner/1")).status).toBe(204);
    const statuses = await Promise.all(
      ["1", "1/_history/4", "1/_history/5", "2", "example"].map(
        async (path) => (await fhir.get(`Practitioner/${path}`)).status,
      ),
    );
    expect(statuses).toEqual([410, 410, 404, 404, 404]);
    expect(await fhir.read("Practitioner/1/_history/1")).toEqual(first);
    const history = await fhir.read("Practitioner/1/_history?_count=3");
    expect(history).toMatchObject({
      total: 4,
      entry: ["DELETE", "PUT", "PUT"].map((method) => ({ request: { method } })),
    });
    expect(history.entry[2].resource).toEqual({ ...second, meta: expect.objectContaining({ versionId: "2" }) });
    expect((await fhir.read("Practitioner/1/_history?_count=3&_page=2")).entry).toMatchObject([{ resource: first }]);
    expect((await fhir.read("Practitioner/1/_history?_since=2999-01-01T00:00:00Z")).total).toBe(0);
  });

  test("a role is the employee's job: created once, updated, and deleted without the employee", async () => {
    await fhir.create({ resourceType: "Organization", name: "Sales" });
    await admin.create("employees", employee("Ada Byron", { hireDate: "2020-01-01" }));
    const role = {
      resourceType: "PractitionerRole",
      practitioner: { reference: `${ORIGIN}/fhir/Practitioner/1` },
      code: [{ text: "Analyst" }],
    };
    for (const reference of ["Organization/9", "Organization/f001"])
      expect(refusal(await fhir.post("PractitionerRole", { ...role, organization: { reference } }))).toEqual([
        422,
        "PractitionerRole.organization",
      ]);
    const made = await fhir.create({ ...role, organization: { reference: "Organization/1" } });
    expect(made).toMatchObject({
      id: "1",
      active: true,
      period: { start: "2020-01-01" },
      organization: { display: "Sales" },
      practitioner: { display: "Ada Byron" },
    });
    expect(refusal(await fhir.post("PractitionerRole", role))).toEqual([409, "PractitionerRole.practitioner"]);
    expect((await fhir.call("DELETE", "Organization/1")).status).toBe(409);
    expect(
      (await fhir.put("PractitionerRole/1", { ...made, period: { ...made.period, end: "2021-01-01" } })).body.active,
    ).toBe(false);
    expect(await admin.read("employees/1")).toMatchObject({
      designation: "Analyst",
      departmentId: 1,
      endDate: "2021-01-01",
    });
    await fhir.call("DELETE", "PractitionerRole/1");
    expect([(await fhir.get("PractitionerRole/1")).status, (await fhir.read("PractitionerRole")).total]).toEqual([
      410, 0,
    ]);
    await admin.patch("employees/1", { designation: "Chair" });
    expect(await fhir.ids("PractitionerRole")).toEqual([1]);
  });

  test("a Person's name follows whichever of its text and its parts a client changes", async () => {
    await admin.create("persons", { name: "Byron, Ada" });
    for (const [change, name] of [
      [{ text: "Ada King" }, "Ada King"],
      [{ given: ["Ada"], family: "Lovelace" }, "Ada Lovelace"],
    ]) {
      const person = await fhir.read("Person/1");
      await fhir.put("Person/1", { ...person, name: [{ ...person.name[0], ...change }] });
      expect((await admin.read("persons/1")).name).toBe(name);
    }
  });

  test("of clients that create the same resource at once with If-None-Exist, one does", async () => {
    const once = (criteria) =>
      fhir.post("Practitioner", practitioner("Ada Byron", { identifier: [ada.identifier[0]] }), {
        "if-none-exist": criteria,
      });
    const answers = await Promise.all([1, 2, 3].map(() => once("identifier=urn:licence|L1")));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 201]);
    await fhir.create(practitioner("Eve Byron"));
    expect([(await once("family=Byron")).status, (await once("nonsense=1")).status]).toEqual([412, 400]);
  });

  test("tags are added, found, kept by an update, and removed", async () => {
    const [red, blue] = ["red", "blue"].map((code) => ({ system: "urn:colour", code }));
    await fhir.create(practitioner("Ada Byron", { meta: { tag: [red] } }));
    await admin.create("employees", employee("Eve Young"));
    const run = async (path, tag) =>
      (await fhir.post(path, { resourceType: "Parameters", parameter: [{ name: "meta", valueMeta: { tag } }] })).body
        .parameter[0].valueMeta.tag;
    expect([await run("Practitioner/1/$meta-add", [blue, red]), await run("Practitioner/2/$meta-add", [blue])]).toEqual(
      [[red, blue], [blue]],
    );
    await fhir.put("Practitioner/1", practitioner("Ada King", { id: "1" }), { "if-match": "*" });
    expect(
      await Promise.all(
        ["blue", "urn:colour|red", "|red", "urn:colour|"].map((tag) => fhir.ids(`Practitioner?_tag=${tag}`)),
      ),
    ).toEqual([[1, 2], [1], [], [1, 2]]);
    expect(await run("Practitioner/1/$meta-delete", [red])).toEqual([blue]);
    for (const path of ["$meta", "Practitioner/$meta", "Practitioner/2/$meta"])
      expect((await fhir.read(path)).parameter[0].valueMeta.tag).toEqual([blue]);
    expect(await admin.read("employees/2")).toMatchObject(employee("Eve Young"));
  });
});

describe("search", () => {
  async function staff() {
    await admin.createMany("departments", [{ name: "Sales" }, { name: "Stores" }]);
    await fhir.create(ada);
    await admin.createMany("employees", [
      employee("José Müller", { departmentId: 1, employeeNumber: "8", endDate: "2001-01-01" }),
      employee("Eve 50%", { departmentId: 1, emailAddress: "Eve@example.com" }),
    ]);
    await admin.create("persons", { name: "Ada van Dyke" });
  }

  test("each parameter finds what it should", async () => {
    await staff();
    // prettier-ignore
    const cases = {
      "Practitioner?_id=3,1,x": [1, 3], "Practitioner?name=mul": [2], "Practitioner?name=ller": [], "Practitioner?name:contains=ller": [2],
      "Practitioner?name=lady&name=milb&given=aug": [1], "Practitioner?family=ada": [], "Practitioner?family=%25": [], "Practitioner?given=jose,eve": [2, 3],
      "Practitioner?family:exact=Müller": [2], "Practitioner?family:exact=müller": [], "Practitioner?email=eve@EXAMPLE.com": [3], "Practitioner?email=eve": [],
      "Practitioner?identifier=L1": [1], "Practitioner?identifier=urn:other|L1": [], "Practitioner?identifier=|007,urn:muster:employee-number|8": [1, 2],
      "Practitioner?active=false": [2], "Practitioner?active=true": [1, 3], "Practitioner?_sort=-family": [2, 1, 3],
      "Practitioner?_lastUpdated=gt2020-01-01T00:00:00+01:00": [1, 2, 3], "Practitioner?_lastUpdated=le2020": [],
      "PractitionerRole?organization=Organization/1": [2, 3], "PractitionerRole?practitioner=3": [3], "PractitionerRole?practitioner=Person/3": [],
      "Person?name=dy": [1], "Person?name=yke": [], "Person?name:exact=Ada": [1], "Organization?name=st": [2],
    };
    for (const [search, ids] of Object.entries(cases))
      expect([search, (await fhir.get(search)).status, await fhir.ids(search)]).toEqual([search, 200, ids]);
    const { meta } = await fhir.read("Practitioner/1");
    expect(await fhir.ids(`Practitioner?_lastUpdated=${meta.lastUpdated}`)).toEqual([1]);
  });

  test("a page has its total, links and includes, and an unknown parameter follows Prefer", async () => {
    await staff();
    const page = await fhir.read(
      "PractitionerRole?_count=2&_sort=-_id&_include=PractitionerRole:organization&_include=PractitionerRole:practitioner&colour=red",
    );
    expect([
      page.total,
      ...page.entry.map(({ fullUrl, search }) => `${search.mode} ${fullUrl.split("fhir/")[1]}`),
    ]).toEqual([
      3,
      "match PractitionerRole/3",
      "match PractitionerRole/2",
      "include Practitioner/3",
      "include Practitioner/2",
      "include Organization/1",
    ]);
    expect(JSON.stringify(page.link)).not.toContain("colour");
    await admin.create("employees", employee("New Comer"));
    expect(await fhir.ids(page.link.find(({ relation }) => relation === "next").url.split("fhir/")[1])).toEqual([1, 1]);
    expect(await fhir.read("Practitioner?_summary=count&name=e")).toEqual({
      resourceType: "Bundle",
      type: "searchset",
      total: 1,
      link: [expect.anything()],
    });
    for (const search of [
      "colour=red",
      "name:text=a",
      "_sort=colour",
      "_count=x",
      "_lastUpdated=soon",
      "name=%00",
      "constructor=1",
    ])
      expect([search, (await fhir.get(`Practitioner?${search}`, { prefer: "handling=strict" })).status]).toEqual([
        search,
        400,
      ]);
    const { key } = await admin.create("me/keys", { name: "Reader", isReadOnly: true });
    const posted = await fhir.post("Practitioner/_search", new URLSearchParams({ given: "eve" }), {
      authorization: `Bearer ${key}`,
    });
    expect(posted.body.total).toBe(1);
  });
});

describe("bundles", () => {
  const role = {
    resourceType: "PractitionerRole",
    practitioner: { reference: uuid(1) },
    organization: { reference: uuid(2) },
  };
  const team = [
    posting(role),
    posting(practitioner("Ada Byron"), uuid(1)),
    posting({ resourceType: "Organization", name: "Sales" }, uuid(2), { ifNoneExist: "name:exact=Sales" }),
    posting({ resourceType: "Person", name: [{ text: "Ada" }], link: [{ target: { reference: uuid(1) } }] }),
  ];

  test("a transaction resolves its references in any order, and is one change set", async () => {
    const { body, changeSetId } = await fhir.post(
      "",
      bundle("transaction", { request: { method: "GET", url: "Person?practitioner=1" } }, ...team),
    );
    expect(body.entry.map(({ response }) => response.location)).toEqual([
      undefined,
      ...team.map(({ request }) => `${request.url}/1/_history/1`),
    ]);
    expect(body.entry[0].resource.total).toBe(1);
    expect((await admin.read("employees/1")).department).toEqual({ id: 1, name: "Sales" });
    expect(await admin.pluck("change-sets", "summary")).toEqual([
      "FHIR: added 1 department, added 1 employee, added 1 person",
    ]);
    await admin.undo(changeSetId);
    expect([await fhir.ids("Practitioner"), await fhir.ids("Organization")]).toEqual([[], []]);
  });

  test("one bad entry undoes a transaction, and fails alone in a batch", async () => {
    const twin = posting(practitioner("Eve Young", { telecom: [{ system: "email", value: "eve@example.com" }] }));
    const invalid = posting(practitioner("Bad Date", { birthDate: "soon" }));
    const missing = { request: { method: "GET", url: "Practitioner/99" } };
    expect(refusal(await fhir.post("", bundle("transaction", twin, invalid)))).toEqual([
      400,
      "Bundle.entry[1].resource.birthDate",
    ]);
    expect(refusal(await fhir.post("", bundle("transaction", twin, twin)))).toEqual([
      409,
      "Bundle.entry[1].resource.telecom",
    ]);
    expect(refusal(await fhir.post("", bundle("transaction", twin, missing)))).toEqual([404, "Bundle.entry[1]"]);
    expect(await fhir.ids("Practitioner")).toEqual([]);
    const { body } = await fhir.post("", bundle("batch", twin, invalid, twin, missing), { prefer: "return=minimal" });
    expect(body.entry.map(({ resource, response }) => [resource, response.status])).toEqual(
      ["201 Created", "400 Bad Request", "409 Conflict", "404 Not Found"].map((status) => [undefined, status]),
    );
  });

  test("a user limited to one department adds an employee to it with a transaction, and sees no other", async () => {
    await admin.create("departments", { name: "Sales" });
    await admin.create("employees", employee("Eve Young"));
    const scoped = await fhirAs({
      permissions: { "/employees": ["read", "create", "update"], "/departments": ["read", "create"] },
      departmentIds: [1],
    });
    expect((await scoped.post("Practitioner", practitioner("Ada Byron"))).status).toBe(403);
    expect((await scoped.post("", bundle("transaction", ...team.slice(0, 3)))).status).toBe(200);
    expect((await scoped.read("Practitioner")).entry).toMatchObject([{ resource: practitioner("Ada Byron") }]);
    for (const path of [
      "Practitioner/1",
      "PractitionerRole/1/_history",
      "Practitioner/1/_history/1",
      "Practitioner/1/$meta",
    ])
      expect((await scoped.get(path)).status).toBe(404);
    expect((await scoped.get("Person")).status).toBe(403);
  });
});

test("what is kept is no way round a hidden or read-only field", async () => {
  await fhir.create(ada);
  await admin.patch("employees/1", { notes: "A second version" });
  const limited = await fhirAs({
    permissions: { "/employees": ["read", "update"] },
    hiddenFields: { employees: ["birthDate", "phone", "employeeNumber"] },
    readOnlyFields: { employees: ["emailAddress"] },
  });
  for (const path of [
    "Practitioner",
    "Practitioner/1",
    "Practitioner/1/_history",
    "Practitioner/1/_history/1",
    "PractitionerRole?_include=*",
  ]) {
    const text = JSON.stringify(await limited.read(path));
    expect([path, /1815-|555 |L1|"007"/.test(text), text.includes("London")]).toEqual([path, false, true]);
  }
  for (const search of ["identifier=L1", "_sort=identifier"])
    expect((await limited.get(`Practitioner?${search}`)).status).toBe(403);
  const seen = await limited.read("Practitioner/1");
  for (const change of [
    { birthDate: "1815-12-10" },
    { birthDate: "1900" },
    { telecom: [...seen.telecom, { system: "email", value: "b@example.com" }] },
  ])
    expect((await limited.put("Practitioner/1", { ...seen, ...change })).status).toBe(403);
  expect((await limited.put("Practitioner/1", { ...seen, gender: "female" })).status).toBe(200);
  expect(await fhir.read("Practitioner/1")).toEqual({
    ...{ ...ada, id: "1", gender: "female", active: true, telecom: expect.arrayContaining(ada.telecom) },
    meta: { versionId: "3", lastUpdated: expect.any(String) },
  });
});

describe("formats", () => {
  test("every error is an OperationOutcome in the format asked for", async () => {
    const xml = (content) =>
      fhir.post("Practitioner", `<Practitioner xmlns="http://hl7.org/fhir">${content}</Practitioner>`, {
        "content-type": XML.accept,
      });
    expect(refusal(await xml('<name><nick value="A"/></name>'))).toEqual([400, "Practitioner.name[0].nick"]);
    expect(refusal(await xml('<name><family value="A"/></name>'))).toEqual([422, "Practitioner.name.given"]);
    const answers = [
      await fhirClient(handle, ORIGIN).get("Practitioner", XML),
      await fhir.get("Patient?_format=xml"),
      await fhir.get("Person/1/a/b?_format=application/fhir+xml"),
      await fhir.call("PATCH", "Person/1", XML),
      await fhir.post("Person", "{", XML),
      await fhir.post("Person", "a", { ...XML, "content-type": "text/csv" }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([401, 404, 404, 405, 400, 415]);
    for (const { body } of answers) expect(body).toContain('<OperationOutcome xmlns="http://hl7.org/fhir">');
    expect(await fhir.get("Person", { accept: "text/csv" })).toMatchObject({
      status: 406,
      body: { resourceType: "OperationOutcome" },
    });
  });

  async function everyKindOfAnswer(headers) {
    await admin.create(
      "employees",
      employee("Eve <Young>", { employeeNumber: "1", designation: 'a\n"b"', location: "Here", hireDate: "2020-01-01" }),
    );
    await admin.create("persons", { name: "Cher", company: "Acme" });
    const answers = [
      await fhir.post("Practitioner", ada, headers),
      await fhir.post(
        "Organization",
        { resourceType: "Organization", name: "Sales" },
        { ...headers, prefer: "return=OperationOutcome" },
      ),
      await fhir.post("Person", { resourceType: "Person", gender: "x" }, headers),
      await fhir.post(
        "",
        bundle("transaction", posting(practitioner("A B")), { request: { method: "DELETE", url: "Organization/1" } }),
        headers,
      ),
      await fhir.post(
        "",
        bundle("batch", ...["Person", "Person/9"].map((url) => ({ request: { method: "GET", url } }))),
        headers,
      ),
      await fhir.call("OPTIONS", "", headers),
    ];
    for (const path of [
      "metadata",
      "PractitionerRole?_include=*",
      "Organization",
      "Organization/1/_history",
      "Person/1/$meta",
      "$meta",
    ])
      answers.push(await fhir.get(path, headers));
    return answers.map(({ body }) => body);
  }

  test("the JSON of every kind of answer is valid", async () => {
    for (const body of await everyKindOfAnswer({}))
      for (const resource of [body, ...(body.entry ?? []).flatMap((entry) => entry.resource ?? [])])
        expect(validResource(resource, resource.resourceType)).toBe(resource);
  });

  test.skipIf(!checkFhirXml)("the XML of every kind of answer is valid by HL7's schema", async () => {
    for (const xml of await everyKindOfAnswer(XML)) expect(checkFhirXml(xml)).toBe("");
  });

  const folder = sample("fhir");
  const examples = folder
    ? readdirSync(folder).filter((name) => /^(practitioner|person|organization)-example/.test(name))
    : [];
  const whole = (sent) => ({
    active: true,
    ...sent,
    id: expect.any(String),
    meta: { ...sent.meta, versionId: "1", lastUpdated: expect.any(String) },
  });

  test.skipIf(!folder).each(examples)("%s is created and read back with nothing lost", async (name) => {
    const [text, format] = [readFileSync(`${folder}/${name}`, "utf8"), name.split(".")[1]];
    const sent = format === "xml" ? await readFhirXml([text]) : JSON.parse(text);
    await fhir.post(sent.resourceType, text, { "content-type": `application/fhir+${format}` });
    expect(await fhir.read(`${sent.resourceType}/1`)).toEqual(whole(sent));
    const xml = await fhir.read(`${sent.resourceType}/1?_format=xml`);
    checkFhirXml?.(xml);
    const values = (source) =>
      Array.from(source.replace(/<!--.*?-->|<id .*?>/gs, "").matchAll(/<\w+ value="[^"]*"/g), String);
    if (format === "xml") expect(values(xml)).toEqual(expect.arrayContaining(values(text)));
  });

  test.skipIf(!folder)("HL7's 59 practitioners go in as one transaction", async () => {
    const sent = JSON.parse(readFileSync(`${folder}/practitioner-bundle.json`, "utf8")).entry.map(
      ({ resource }) => resource,
    );
    expect(
      (await fhir.post("", bundle("transaction", ...sent.map((resource) => posting(resource))))).body.issue,
    ).toBeUndefined();
    expect((await fhir.read("Practitioner?_count=100")).entry.map(({ resource }) => resource)).toEqual(sent.map(whole));
    checkFhirXml?.(await fhir.read("Practitioner?_count=100&_format=xml"));
  });
});
