import { DEFINITION, ID, objectOf, TEXT, type Schema } from "@/lib/contracts/openapi";
import type { Access } from "@/lib/server/core/access/access";
import { enabledResources } from "@/lib/server/core/feature";
import { installedRoutes } from "@/lib/server/http/route-table";
import { yieldIfDue } from "@/lib/yielding";
import { describeOperation, listOperations, type Listed } from "./operations";
import { recordSchemas } from "./record-schemas";

const INTRODUCTION = `A record or a list comes in the format that \`Accept\` or an extension asks for, as in \`/api/employees/7.xml\`.
Every write answers with \`Change-Set-Id\`, by which it can be undone. This description has the resources and fields that you may see.`;

/** The explorer shows tags and operations as they come. One record comes before what is done to many. */
function inOrder(a: Listed, b: Listed): number {
  const keyOf = ({ path }: Listed): string => path.replaceAll("{", " ");
  return a.tag.position - b.tag.position || Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b));
}

/** The schemas that were `named` anywhere in this part of the document, or in one of those. */
function namedSchemas(part: unknown, found: Record<string, Schema> = {}): Record<string, Schema> {
  if (typeof part !== "object" || part === null) return found;
  const { [DEFINITION]: defined } = part as { [DEFINITION]?: Record<string, Schema> };
  if (defined) namedSchemas(defined, Object.assign(found, defined));
  for (const member of Object.values(part)) namedSchemas(member, found);
  return found;
}

/** OpenAPI 3.1 from the endpoints' declarations, the resources with their custom fields, and the formatters. */
export async function describeApi(access: Access): Promise<object> {
  const resources = enabledResources(access)
    .map((resource) => access.visiblePart(resource))
    .sort((a, b) => Number(a.view.startsWith("/admin")) - Number(b.view.startsWith("/admin")));
  const listed = await Promise.all(installedRoutes.map((route) => listOperations(route, access, resources)));
  const paths: Record<string, Record<string, Schema>> = {};
  for (const operation of listed.flat().sort(inOrder)) {
    (paths[operation.path] ??= {})[operation.method.toLowerCase()] = await describeOperation(operation);
    await yieldIfDue();
  }
  const shared = { Reference: objectOf({ id: ID, name: TEXT }), ...namedSchemas(paths) };
  return {
    openapi: "3.1.0",
    info: { title: "Muster API", version: "1", description: INTRODUCTION },
    servers: [{ url: "/" }],
    security: [{ bearer: [] }, { basic: [] }, { psk: [] }],
    paths,
    components: {
      schemas: Object.assign({}, ...resources.map(recordSchemas), shared) as object,
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer", description: "An API key" },
        basic: { type: "http", scheme: "basic", description: "Email and password, or an API key as the password" },
        psk: { type: "apiKey", in: "header", name: "X-PSK", description: "An API key" },
      },
    },
  };
}
