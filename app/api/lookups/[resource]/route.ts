import { MEGABYTE } from "@/lib/resources/values/limits";
import { lookUpRecords } from "@/lib/server/core/records/look-up-records";
import { ANY_RESOURCE, LOOKED_UP, LOOKUP } from "@/lib/server/core/records/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "read",
      answers: "document",
      describe: {
        id: "lookUpRecords",
        tag: TAGS.selecting,
        summary: "Find the records that names or keys stand for, as an import does",
        segments: ANY_RESOURCE,
        takes: LOOKUP,
        gives: LOOKED_UP,
      },
    },
    async ({ access, resource, body }) => lookUpRecords(access, resource, await body(10 * MEGABYTE)),
  ),
});
