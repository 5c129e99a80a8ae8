import { describe, expect, test } from "vitest";
import { runtime } from "@/lib/server/platform/runtime";
import { employee } from "../support/api-client";
import { admin, anonymous, runMuster, sql } from "../support/muster-in-memory";

runMuster();

describe("creating and reading", () => {
  test("a new record comes back with its address, version, references and empty fields", async () => {
    const sales = await admin.create("departments", { name: "Sales" });
    const boss = await admin.create("employees", employee("Grace Hopper"));
    const created = await admin.post(
      "employees",
      employee("Ada Byron", { departmentId: sales.id, managerId: boss.id, birthDate: "1815-12-10" }),
    );
    expect(created.status).toBe(201);
    expect(created.headers.get("location")).toBe("/api/employees/2");
    expect(created.changeSetId).toBe(3);
    expect(created.body).toMatchObject({
      id: 2,
      version: 1,
      birthDate: "1815-12-10",
      phone: null,
      department: { id: 1, name: "Sales" },
      manager: { id: 1, name: "Grace Hopper" },
      createdAt: expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/),
    });
    expect(await admin.read("Employees/2.json")).toEqual(created.body);
  });

  test("text is stored trimmed and composed, and empty text is null", async () => {
    const person = await admin.create("persons", { name: "  Jose\u0301 ", company: "  ", emailAddress: "N/A" });
    expect(await admin.read(`persons/${person.id}`)).toMatchObject({
      name: "Jos\u00e9",
      company: null,
      emailAddress: null,
    });
  });

  test("a missing record is a 404 problem", async () => {
    const { status, headers, body } = await admin.get("employees/7");
    expect([status, headers.get("content-type")]).toEqual([404, "application/problem+json"]);
    expect(body).toEqual({
      type: "about:blank",
      code: "records.notFound",
      title: "Not Found",
      status: 404,
      detail: "Employee not found",
      errors: {},
    });
  });

  test("a record is not sent again until it, or a name that it shows, changes", async () => {
    const sales = await admin.create("departments", { name: "Sales" });
    await admin.create("employees", employee("Ada Byron", { departmentId: sales.id }));
    const { headers, body } = await admin.get("employees/1");
    const known = { "if-none-match": `W/${headers.get("etag")}` };
    expect(headers.get("last-modified")).toBe(new Date(body.updatedAt).toUTCString());
    expect((await admin.get("employees/1", known)).status).toBe(304);
    await admin.patch("departments/1", { name: "Revenue" });
    expect(await admin.get("employees/1", known)).toMatchObject({
      status: 200,
      body: { version: 1, department: { name: "Revenue" } },
    });
  });

  test("repeats with one Idempotency-Key, also at the same moment, make one record and get the first answer", async () => {
    const send = (name) => admin.post("persons", { name }, { "idempotency-key": "k1" });
    const answers = await Promise.all([send("Ada"), send("Ada"), send("Ada")]);
    await admin.patch("persons/1", { name: "Changed" });
    answers.push(await send("Ada"));
    for (const answer of answers) expect(answer).toMatchObject({ status: 201, body: answers[0].body, changeSetId: 1 });
    expect((await send("Grace")).status).toBe(422);
    expect((await admin.read("persons")).total).toBe(1);
  });
});

test.each([
  ["persons/9", "records.notFound", "Person not found"],
  ["persons?page=0", "lists.notAWholeNumber", "page: “0” is not a whole number from 1 to 2,147,483,647."],
])("the problem at %s carries its code, in JSON and in XML", async (path, code, detail) => {
  expect((await admin.get(path)).body).toMatchObject({ code, detail });
  expect((await admin.get(path, { accept: "application/xml" })).body).toContain(`<code>${code}</code>`);
});

describe("changing", () => {
  test("PATCH changes only the named fields, and records who changed them from what to what", async () => {
    await admin.create("persons", { name: "Ada", company: "Engines", phone: "1" });
    const { body, changeSetId } = await admin.patch("persons/1", { phone: "2", company: "Engines" });
    expect(body).toMatchObject({ name: "Ada", phone: "2", version: 2 });
    expect(
      await sql(`SELECT * FROM "Change" JOIN "ChangeSet" s ON s.id = "changeSetId" WHERE s.id = $1`, [changeSetId]),
    ).toMatchObject([
      {
        actorName: "Admin",
        source: "api",
        summary: { counts: [{ resource: "persons", action: "update", count: 1 }] },
        action: "update",
        version: 2,
      },
    ]);
    expect((await admin.read(`change-sets/${changeSetId}`)).summary).toBe("Changed 1 person");
    expect(await sql(`SELECT before, after FROM "Change" WHERE version = 2`)).toEqual([
      { before: { phone: "1" }, after: { phone: "2" } },
    ]);
  });

  test("what was read can be sent back, and changes nothing", async () => {
    const sales = await admin.create("departments", { name: "Sales" });
    const record = await admin.create(
      "employees",
      employee("Ada Byron", { departmentId: sales.id, hireDate: "1990-03-01" }),
    );
    expect((await admin.patch("employees/1", record)).body).toEqual(record);
    expect((await admin.put("employees/1", record)).body).toEqual(record);
  });

  test("PUT empties what it leaves out, and must say which version it replaces", async () => {
    await admin.create("persons", { name: "Ada", company: "Engines" });
    expect((await admin.put("persons/1", { name: "Ada B" })).status).toBe(428);
    expect((await admin.put("persons/1", { version: 1 })).body.errors).toEqual({
      name: ["The Name field is required."],
    });
    expect((await admin.put("persons/1", { name: "Ada B", version: 1 })).body).toMatchObject({
      name: "Ada B",
      company: null,
    });
    expect((await admin.put("persons/1", { name: "Ada C", version: 1 })).status).toBe(409);
  });

  test("renaming a manager shows in the reports", async () => {
    await admin.create("employees", employee("Grace Hopper"));
    await admin.create("employees", employee("Ada Byron", { managerId: 1 }));
    await admin.patch("employees/1", { lastName: "Murray" });
    expect((await admin.read("employees/2")).manager).toEqual({ id: 1, name: "Grace Murray" });
    expect((await admin.patch("employees/2", { managerId: null })).body.manager).toBeNull();
  });

  test("every write is announced to the other instances", async () => {
    const listener = await runtime().pool.connect();
    await listener.query("LISTEN muster_changes");
    const heard = new Promise((resolve) =>
      listener.once("notification", ({ payload }) => resolve(JSON.parse(payload))),
    );
    await admin.create("persons", { name: "Ada" });
    expect(await heard).toEqual({ changeSetId: 1, resources: ["persons"] });
    listener.release(true);
  });
});

describe("the trash", () => {
  test("a deleted record is gone until it is restored", async () => {
    await admin.create("persons", { name: "Ada" });
    expect(await admin.delete("persons/1")).toMatchObject({ status: 204, changeSetId: 2 });
    expect((await admin.get("persons/1")).status).toBe(404);
    expect((await admin.patch("persons/1", { name: "B" })).status).toBe(404);
    expect((await admin.read("persons")).total).toBe(0);
    expect(await admin.post("persons/1/restore")).toMatchObject({ status: 200, body: { name: "Ada", version: 3 } });
    expect((await admin.post("persons/1/restore")).status).toBe(409);
    expect((await admin.read("persons")).total).toBe(1);
  });

  test("a department with employees is not deleted, and the refusal counts them", async () => {
    await admin.create("departments", { name: "Sales" });
    await admin.createMany(
      "employees",
      ["A A", "B B", "C C"].map((name) => employee(name, { departmentId: 1 })),
    );
    await admin.delete("employees/3");
    expect(await admin.delete("departments/1")).toMatchObject({
      status: 409,
      body: { count: 2, detail: "“Sales” still has 2 employees. Move or delete them first." },
    });
  });

  test("a restore that would duplicate a value, or point into the trash, is refused", async () => {
    await admin.create("departments", { name: "Sales" });
    await admin.create("employees", employee("Ada Byron", { emailAddress: "ada@example.com", departmentId: 1 }));
    await admin.delete("employees/1");
    await admin.create("employees", employee("Ada King", { emailAddress: "ADA@example.com" }));
    await admin.delete("departments/1");
    const { status, body } = await admin.post("employees/1/restore");
    expect([status, Object.keys(body.errors)]).toEqual([409, ["departmentId", "emailAddress"]]);
  });
});

describe("bad input", () => {
  const nested = `{"name":${"[".repeat(32)}${"]".repeat(32)}}`;
  test.each([
    ["a missing name", "persons", {}, 422, "The Name field is required."],
    ["a NUL character", "persons", { name: "a\0b" }, 422, "NUL character"],
    ["half a surrogate pair", "persons", { name: "a\ud800" }, 422, "not valid Unicode"],
    ["a name that is too long", "persons", { name: "x".repeat(201) }, 422, "at most 200 characters"],
    ["notes that are too long", "persons", { name: "x", notes: "x".repeat(10_001) }, 422, "at most 10,000 characters"],
    ["an object for text", "persons", { name: {} }, 422, "must be text"],
    ["an unknown field", "persons", { name: "x", shoeSize: 4 }, 422, "shoeSize"],
    ["a field named like a built-in member", "persons", '{"name":"x","__proto__":1,"constructor":2}', 422, "__proto__"],
    [
      "an impossible date",
      "employees",
      employee("A B", { hireDate: "2023-02-29" }),
      422,
      "Hire date field is not a valid date",
    ],
    ["an id past the integer range", "employees", employee("A B", { managerId: 2 ** 31 }), 422, "2147483647"],
    ["an unknown manager", "employees", employee("A B", { managerId: 99 }), 422, "no employee with the id 99"],
    ["a negative id", "employees", employee("A B", { managerId: -1 }), 422, "must be an id"],
    ["a department without its id", "employees", employee("A B", { department: "Sales" }), 422, "departmentId"],
    ["an emptied department without its id", "employees", employee("A B", { department: null }), 422, "departmentId"],
    ["broken JSON", "persons", '{"name":', 400, "not valid JSON"],
    ["a list for a record", "persons", [], 422, "must be an object"],
    ["null for a record", "persons", "null", 422, "must be an object"],
    ["nesting past the limit", "persons", nested, 400, "32 levels"],
    ["a body past the limit", "persons", { name: "x".repeat(2 ** 20) }, 413, "1 MB"],
  ])("%s is refused with its cause", async (_, resource, input, status, cause) => {
    expect(await admin.post(resource, input)).toMatchObject({
      status,
      body: { detail: expect.stringContaining(cause) },
    });
    expect(await sql(`SELECT FROM "ChangeSet"`)).toHaveLength(0);
  });

  test.each([
    ["employees/2147483648", 400, "2147483647"],
    ["employees/1e3", 400, "not an id"],
    ["employees/1?colour=red", 400, "colour"],
    ["unicorns", 404, "unicorns"],
    ["employees/1/a/b", 404, "nothing at this address"],
    ["employees/1.foo", 406, "application/json"],
  ])("GET %s is refused with its cause", async (path, status, cause) => {
    expect(await admin.get(path)).toMatchObject({ status, body: { detail: expect.stringContaining(cause) } });
  });

  test("a body that never ends is refused at the limit", async () => {
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65_536).fill(32)) });
    expect((await admin.post("persons", endless, { "content-type": "application/json" })).status).toBe(413);
  });

  test("a duplicate names its field, whatever the case", async () => {
    await admin.create("departments", { name: "Études" });
    expect(await admin.post("departments", { name: "éTUDES" })).toMatchObject({
      status: 409,
      body: { errors: { name: ["Another department has the name “éTUDES”."] } },
    });
    expect((await admin.patch("departments/1", { name: "ÉTUDES" })).status).toBe(200);
  });
});

describe("the pipeline", () => {
  test("a write whose answer the client would not accept changes nothing", async () => {
    expect((await admin.post("persons", { name: "Ada" }, { accept: "image/png" })).status).toBe(406);
    expect((await admin.read("persons")).total).toBe(0);
  });

  test("a body of an unreadable type is a 415", async () => {
    expect((await admin.post("persons", "name=Ada", { "content-type": "text/plain" })).status).toBe(415);
  });

  test("another method is a 405 that lists the allowed ones", async () => {
    const { status, headers } = await admin.delete("persons");
    expect([status, headers.get("allow")]).toEqual([405, "GET, POST, HEAD, OPTIONS"]);
  });

  test("health is public", async () => {
    expect(await anonymous.get("health")).toMatchObject({ status: 200, body: { status: "ok" } });
  });
});
