import { compareRecords } from "@/lib/server/features/duplicates/compare-records";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { action: "read", answers: "document", describe: { leftOut: "portal" } },
    ({ access, resource, id, idIn }) => compareRecords(access, resource, [id, idIn("other")]),
  ),
});
