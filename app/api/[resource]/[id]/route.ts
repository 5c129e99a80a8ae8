import { parseRecordQuery } from "@/lib/resources/lists/list-query";
import { readRecord } from "@/lib/server/core/records/read-record";
import { replaceRecord, updateRecord, writeRecord } from "@/lib/server/core/records/write-record";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { action: "read", answers: "record", query: (parameters, { resource }) => parseRecordQuery(parameters, resource) },
    async ({ access, resource, id, query }) => ({ record: await readRecord(access, resource, id), ...query }),
  ),
  PATCH: endpoint({ action: "update", answers: "record" }, async ({ access, resource, id, record, ifMatch }) =>
    updateRecord(access, resource, id, await record(), ifMatch),
  ),
  PUT: endpoint({ action: "update", answers: "record" }, async ({ access, resource, id, record, ifMatch }) =>
    replaceRecord(access, resource, id, await record(), ifMatch),
  ),
  DELETE: endpoint({ action: "delete", answers: "nothing" }, ({ access, resource, id, ifMatch }) =>
    writeRecord(access, { action: "delete", resource, id, precondition: { ifMatch } }),
  ),
});
