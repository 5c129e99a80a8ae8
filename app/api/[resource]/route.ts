import { parseListQuery } from "@/lib/resources/lists/list-query";
import { exportRecords } from "@/lib/server/core/records/export-records";
import { listRecords } from "@/lib/server/core/records/list-records";
import { creationBody, listParameters } from "@/lib/server/core/records/openapi";
import { presentList } from "@/lib/server/core/records/present-list";
import { createRecord } from "@/lib/server/core/records/write-record";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      action: "read",
      answers: "list",
      query: (parameters, { resource, asFile }) => parseListQuery(parameters, resource, { asFile }),
      describe: (resource) => ({
        id: `list${resource.model}`,
        summary: `List ${resource.many}`,
        parameters: listParameters(resource),
      }),
    },
    async ({ access, resource, query }) => ({
      fields: query.fields,
      presentation: await presentList(access, resource, query),
      ...(query.pageSize === "all"
        ? await exportRecords(access, resource, query)
        : await listRecords(access, resource, { ...query, pageSize: query.pageSize })),
    }),
  ),
  POST: endpoint(
    {
      action: "create",
      answers: "created",
      describe: (resource, access) => ({
        id: `create${resource.model}`,
        summary: "Create one",
        headers: { "Idempotency-Key": "A repeat gets the first answer" },
        takes: creationBody(resource, access),
      }),
    },
    async ({ access, resource, newRecord, request }) => {
      const { input, jpeg } = await newRecord();
      return createRecord(access, resource, input, request.headers.get("idempotency-key"), jpeg);
    },
  ),
});
