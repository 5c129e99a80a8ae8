import { parseRecordQuery } from "@/lib/resources/lists/list-query";
import { changeBody, IF_MATCH, recordParameters, replacementBody } from "@/lib/server/core/records/openapi";
import { readRecord } from "@/lib/server/core/records/read-record";
import { replaceRecord, updateRecord, writeRecord } from "@/lib/server/core/records/write-record";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      action: "read",
      answers: "record",
      query: (parameters, { resource }) => parseRecordQuery(parameters, resource),
      describe: (resource) => ({
        id: `read${resource.model}`,
        summary: `Read one ${resource.one}`,
        parameters: recordParameters(resource),
      }),
    },
    async ({ access, resource, id, query }) => ({ record: await readRecord(access, resource, id), ...query }),
  ),
  PATCH: endpoint(
    {
      action: "update",
      answers: "record",
      describe: (resource, access) => ({
        id: `update${resource.model}`,
        summary: "Change the fields named",
        headers: IF_MATCH,
        takes: changeBody(resource, access),
      }),
    },
    async ({ access, resource, id, record, ifMatch }) => updateRecord(access, resource, id, await record(), ifMatch),
  ),
  PUT: endpoint(
    {
      action: "update",
      answers: "record",
      describe: (resource, access) => ({
        id: `replace${resource.model}`,
        summary: "Replace every field; needs If-Match or version",
        headers: IF_MATCH,
        takes: replacementBody(resource, access),
      }),
    },
    async ({ access, resource, id, record, ifMatch }) => replaceRecord(access, resource, id, await record(), ifMatch),
  ),
  DELETE: endpoint(
    {
      action: "delete",
      answers: "nothing",
      describe: ({ model }) => ({ id: `delete${model}`, summary: "Put it in the trash", headers: IF_MATCH }),
    },
    ({ access, resource, id, ifMatch }) =>
      writeRecord(access, { action: "delete", resource, id, precondition: { ifMatch } }),
  ),
});
