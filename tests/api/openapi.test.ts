import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { resourceNamed, resources } from "@/lib/resources/registry";
import { installedRoutes, routerFor } from "@/lib/server/http/route-table";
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

/** By what the routes answer, and not by what they declare: neither the catch-all nor a method that gets a 405. */
async function realHandlers() {
  const real = new Map();
  for (const { path, load } of installedRoutes.filter(({ path }) => !["/api", "/api/[...unknown]"].includes(path))) {
    const handlers = await load();
    const { headers } = await handlers.OPTIONS(new Request(ORIGIN + path, { method: "OPTIONS" }), { params: {} });
    for (const method of headers.get("allow").split(", "))
      if (method !== "HEAD" && method !== "OPTIONS") real.set(`${method} ${path}`, handlers[method]);
  }
  return real;
}

function routedOperations({ paths }) {
  const findRoute = routerFor(installedRoutes);
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId }]) => {
      const { route, parameters } = findRoute(path.replace(/\{\w+\}/g, "1"));
      return { operationId, handler: `${method.toUpperCase()} ${route.path}`, resource: parameters.resource };
    }),
  );
}

test("each operation in it is routed to the real handler that describes it", async () => {
  const real = await realHandlers();
  const operations = routedOperations(description);
  const astray = operations.filter(({ operationId, handler, resource }) => {
    const { describe } = real.get(handler) ?? {};
    if (typeof describe !== "function") return describe?.id !== operationId;
    return !operationId.includes(resourceNamed(resource).model);
  });
  expect(astray).toEqual([]);
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
});

test("each real handler is in it, or says why it is left out", async () => {
  const real = await realHandlers();
  const described = new Set(routedOperations(description).map(({ handler }) => handler));
  const isLeftOut = ({ describe: { leftOut } }) => leftOut !== undefined && leftOut !== "fallback";
  const expected = [...real].flatMap(([name, handler]) => (isLeftOut(handler) ? [] : name));
  expect([...described].sort()).toEqual(expected.sort());
  expect(expected).toContain("PATCH /api/[resource]/[id]");
});

test("the resources come first in the explorer, and the service last", () => {
  const operations = Object.values(description.paths).flatMap((methods) => Object.values(methods));
  const tags = [...new Set(operations.flatMap(({ tags }) => tags))];
  expect(tags.slice(0, resources.length).sort()).toEqual(resources.map(({ plural }) => plural).sort());
  expect(tags.at(-1)).toBe("Service");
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
