import type { Access } from "@/lib/server/core/access/access";
import { enabledResources } from "@/lib/server/core/feature";
import { accountPaths } from "./account-paths";
import { addExamples } from "./add-examples";
import { calendarPaths } from "./calendar-paths";
import { commonSchemas } from "./common-schemas";
import { ediPaths } from "./edi-paths";
import { documentExamples, type Examples } from "./example-documents";
import { recordExamples, selectionExamples } from "./example-records";
import { historyPaths } from "./history-paths";
import type { Paths } from "./operations";
import { overviewPaths } from "./overview-paths";
import { recordSchemas } from "./record-schemas";
import { resourcePaths } from "./resource-paths";
import { selectionPaths } from "./selection-paths";
import { servicePaths } from "./service-paths";

const AREAS = [selectionPaths, historyPaths, accountPaths, overviewPaths, calendarPaths, ediPaths, servicePaths];

const INTRODUCTION = `A record or a list comes in the format that \`Accept\` or an extension asks for, as in \`/api/employees/7.xml\`.
Every write answers with \`Change-Set-Id\`, by which it can be undone. This description has the resources and fields that you may see.`;

/** OpenAPI 3.1 from the declarations, the custom fields and the list of formatters. */
export async function describeApi(access: Access): Promise<object> {
  const resources = enabledResources(access)
    .map((resource) => access.visiblePart(resource))
    .sort((a, b) => Number(a.view.startsWith("/admin")) - Number(b.view.startsWith("/admin")));
  const paths = Object.assign({}, ...resources.map(resourcePaths), ...AREAS.map((area) => area())) as Paths;
  const examples = resources.map((resource) => recordExamples(access, resource));
  await addExamples(paths, Object.assign({}, documentExamples, selectionExamples(), ...examples) as Examples);
  return {
    openapi: "3.1.0",
    info: { title: "Muster API", version: "1", description: INTRODUCTION },
    servers: [{ url: "/" }],
    security: [{ bearer: [] }, { basic: [] }, { psk: [] }],
    paths,
    components: {
      schemas: Object.assign({}, ...resources.map(recordSchemas), commonSchemas) as object,
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer", description: "An API key" },
        basic: { type: "http", scheme: "basic", description: "Email and password, or an API key as the password" },
        psk: { type: "apiKey", in: "header", name: "X-PSK", description: "An API key" },
      },
    },
  };
}
