import { isMergeable } from "@/lib/contracts/duplicates";
import { IF_MATCH } from "@/lib/server/core/records/openapi";
import { mergeRecords } from "@/lib/server/features/duplicates/merge-records";
import { MERGING } from "@/lib/server/features/duplicates/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "update",
      answers: "record",
      describe: ({ name, model }) =>
        isMergeable(name) && {
          id: `merge${model}`,
          summary: "Complete it from another, which goes to the trash",
          description:
            "Fills its empty fields, except those in `keep`, and those in `take` from the record `from`, and moves what refers to that record. Also needs `delete`.",
          headers: IF_MATCH,
          takes: MERGING,
        },
    },
    async ({ access, resource, id, body, ifMatch }) => mergeRecords(access, resource, id, await body(), ifMatch),
  ),
});
