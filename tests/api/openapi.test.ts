import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { handle } from "../support/memory-host";
import { admin, ORIGIN, runMuster, userWith } from "../support/muster-in-memory";
import { fixture, root } from "../support/scratch";
import { ADMIN, basic } from "../support/users";

runMuster({ keepRecords: true });

let description;
beforeAll(async () => {
  await admin.create("custom-fields", { resource: "employees", name: "shirt", type: "choice", options: ["S", "M"] });
  description = await admin.read("openapi.json");
});

test("the description is valid OpenAPI 3.1", async () => {
  const validator = new Validator();
  expect(await validator.validate(structuredClone(description))).toEqual({ valid: true });
  expect(validator.version).toBe("3.1");
  expect(() => validator.resolveRefs()).not.toThrow();
});

test("every operation in it is one that the API has", async () => {
  for (const [path, methods] of Object.entries(description.paths)) {
    const { headers } = await admin.call("OPTIONS", path.replace("/api/", "").replace(/\{\w+\}/g, "1"));
    expect(headers.get("allow").toLowerCase().split(", "), path).toEqual(expect.arrayContaining(Object.keys(methods)));
  }
});

test("it has only the resources that the caller may read", async () => {
  const { paths } = await (await userWith({ permissions: { "/persons": ["read"] } })).read("openapi.json");
  expect([Object.hasOwn(paths, "/api/persons"), Object.hasOwn(paths, "/api/employees")]).toEqual([true, false]);
});

test("a client that is generated from it type-checks and drives the API", async () => {
  const folder = join(root, "test-results", "generated-client");
  const client = join(folder, "client.ts");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "muster.d.ts"), astToString(await openapiTS(description)));
  writeFileSync(client, readFileSync(fixture("generated-client.ts")));
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ES2022,
  };
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([client], options));
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);

  const { workingDay } = await import(client);
  expect(await workingDay({ baseUrl: ORIGIN, fetch: handle, headers: { authorization: basic(ADMIN) } })).toEqual({
    found: [["Byron", "Sales", "M"]],
    missing: "Employee not found",
    undone: 1,
  });
});
