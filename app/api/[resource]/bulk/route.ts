import { limits } from "@/lib/resources/values/limits";
import { bulkReport, bulkRequest } from "@/lib/server/core/records/openapi";
import { writeInBulk } from "@/lib/server/core/records/write-in-bulk";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  // Which other actions it needs depends on the body.
  POST: endpoint(
    {
      action: "read",
      answers: "document",
      describe: (resource, access) => ({
        id: `bulk${resource.model}`,
        summary: "Many edits, all or nothing",
        takes: bulkRequest(resource, access),
        gives: bulkReport(resource),
      }),
    },
    ({ access, resource, body }) => writeInBulk(access, resource, () => body(limits.bulkBytes)),
  ),
});
