import { hash } from "@node-rs/argon2";
import { beforeEach, expect, test } from "vitest";
import { accountFields } from "@/lib/contracts/calendar";
import { resources } from "@/lib/resources/registry";
import { parseFields } from "@/lib/resources/schemas/schema";
import { employee } from "../support/api-client";
import { admin, clientOf, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

let operations;
const operationsFor = async (client) =>
  Object.entries((await client.read("openapi.json")).paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, one]) => ({ ...one, path: path.slice(5), method: method.toUpperCase() })),
  );
beforeEach(async () => {
  const shirt = { name: "shirt", type: "choice", options: ["S", "M"], required: true };
  await admin.create("custom-fields", { resource: "employees", ...shirt });
  operations = await operationsFor(admin);
});

const named = (id, among = operations) => among.find(({ operationId }) => operationId === id);
const examplesOf = (body) => Object.entries(body?.content ?? {}).filter(([, { example }]) => example !== undefined);

function send(client, { method }, path, [type, { example }], headers = {}) {
  if (type !== "multipart/form-data")
    return client.send(method, path, type, typeof example === "string" ? example : JSON.stringify(example), headers);
  const form = new FormData();
  form.set("record", JSON.stringify(example.record));
  return client.call(method, path, form);
}

test("every answer has an example in each media type, and so has every request that is not a file to choose", () => {
  const isFile = ({ schema }) => schema.format === "binary" || schema.required?.includes("file");
  const lacking = operations.flatMap(({ operationId, requestBody, responses }) =>
    [requestBody, ...Object.values(responses)].flatMap((body) =>
      Object.entries(body?.content ?? {})
        .filter(([, media]) => media.example === undefined && !(body === requestBody && isFile(media)))
        .map(([type]) => `${operationId} ${type}`),
    ),
  );
  expect(lacking, "Add them to the endpoint's `describe`").toEqual([]);
  expect(named("createEmployee").requestBody.content["text/csv"].example).toBe(
    "firstName,lastName,designation,location,hireDate,custom.shirt\r\nAda,Byron,Analyst,London,2021-03-01,S\r\n",
  );
});

test("each example of a write to a resource is accepted, and stores what the JSON says", async () => {
  const creations = operations.filter(
    ({ operationId }) =>
      named(operationId.replace(/^create/, "bulk"))?.path.endsWith("/bulk") && operationId.startsWith("create"),
  );
  expect(creations).toHaveLength(resources.filter(({ isReadOnly }) => !isReadOnly).length);
  for (const creation of creations) {
    const { path: resource, requestBody } = creation;
    const wanted = requestBody.content["application/json"].example;
    for (const operation of operations.filter(({ path }) => path.split("/")[0] === resource)) {
      for (const example of examplesOf(operation.requestBody)) {
        const title = `${operation.operationId} ${example[0]}`;
        const other = operation.path.endsWith("/merge") && (await admin.create(resource, wanted));
        if (other) {
          // It gives up its name, which may be unique, and the example names it.
          const [part] = resources.find(({ name }) => name === resource).title;
          await admin.patch(`${resource}/${other.id}`, { [part]: "Other" });
          const { example: given } = example[1];
          example[1].example = typeof given === "string" ? given.replace("8", other.id) : { ...given, from: other.id };
        }
        const stored = operation.path.includes("{id}") && (await admin.create(resource, wanted));
        const path = operation.path.replace("{id}", stored.id);
        // A contact card has no place for the version that a replacement must name.
        const needsTag = operation.method === "PUT" && example[0] === "text/vcard";
        const headers = needsTag ? { "if-match": (await admin.get(path)).headers.get("etag") } : {};
        const { status, body } = await send(admin, operation, path, example, headers);
        expect([title, status < 300 || body.detail]).toEqual([title, true]);
        expect(body.warnings ?? [], title).toEqual([]);
        const [newest] = (await admin.read(`${resource}?sort=-id&pageSize=1`)).items;
        expect(newest, title).toMatchObject(wanted);
        expect((await admin.delete(`${resource}/${newest.id}`)).status).toBe(204);
        await admin.delete(`trash/${resource}/${newest.id}`);
      }
    }
  }
}, 60_000);

test("each other example of a request is accepted", async () => {
  const role = await admin.create("roles", { name: "Clerk" });
  await admin.create("edi-agreements", named("createEdiAgreement").requestBody.content["application/json"].example);
  // Nothing runs jobs here, so nothing connects to this account.
  await sql(`INSERT INTO "CalendarAccount" (name, url, "homeUrl", "sealedSecret") VALUES ('Team', '', '', '')`);
  const [calendar] = await sql(
    `INSERT INTO "Calendar" ("accountId", name, url) VALUES (1, 'Meetings', '') RETURNING id`,
  );
  for (const text of ["to close", "to correct"])
    await admin.send("POST", "edi/interchanges", "application/edi-x12", text);
  const ids = {
    changeMessageState: 1,
    correctMessage: 2,
    previewRole: role.id,
    changeEvent: 1,
    chooseCalendar: calendar.id,
  };
  const { user } = await userWith("Viewer");
  const password = named("changePassword").requestBody.content["application/json"].example.currentPassword;
  await sql(`UPDATE "User" SET "passwordHash" = $1 WHERE id = $2`, [await hash(password), user.id]);

  const others = operations.filter(({ path }) =>
    /^(?:me|role-previews|calendar|edi|logs|lookups|selections|exports)(?:\/|$)/.test(path),
  );
  const tried = [];
  for (const operation of others) {
    const { operationId, path } = operation;
    for (const example of examplesOf(operation.requestBody)) {
      tried.push(operationId);
      // It names a server that is not ours to call.
      if (operationId === "addCalendarAccount") {
        expect(() => parseFields(accountFields, example[1].example)).not.toThrow();
        continue;
      }
      const client = operationId === "changePassword" ? clientOf({ ...user, password }) : admin;
      const { status, body } = await send(
        client,
        operation,
        path.replace("{id}", ids[operationId]).replace("{resource}", "departments"),
        example,
      );
      expect([operationId, status < 300 || body.detail]).toEqual([operationId, true]);
      expect(body.suspended ?? body.rejected ?? body.unreadable ?? 0, operationId).toBe(0);
      if (operationId === "previewMap")
        expect(body).toEqual(operation.responses[200].content["application/json"].example);
    }
  }
  expect(tried.length).toBeGreaterThanOrEqual(12);
});

test("the example of a record has the members of a real one, and none that the caller may not use", async () => {
  const real = await admin.create("employees", employee("Eve Young", { custom: { shirt: "M" } }));
  const { example } = named("readEmployee").responses[200].content["application/json"];
  expect(Object.keys(example).sort()).toEqual(Object.keys(real).sort());

  const limited = await userWith({
    permissions: { "/employees": ["read", "create"] },
    hiddenFields: { employees: ["hireDate", "custom.shirt"] },
    readOnlyFields: { employees: ["location"] },
  });
  const creation = named("createEmployee", await operationsFor(limited));
  expect(JSON.stringify(creation)).not.toMatch(/hireDate|shirt/);
  for (const each of examplesOf(creation.requestBody))
    expect([each[0], (await send(limited, creation, "employees", each)).status]).toEqual([each[0], 201]);
});
