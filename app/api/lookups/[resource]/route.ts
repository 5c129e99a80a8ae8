import { MEGABYTE } from "@/lib/resources/values/limits";
import { lookUpRecords } from "@/lib/server/core/records/look-up-records";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ action: "read", answers: "document" }, async ({ access, resource, body }) =>
    lookUpRecords(access, resource, await body(10 * MEGABYTE)),
  ),
});
