import { findNamesakes, parseName } from "@/lib/server/features/duplicates/find-namesakes";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { action: "read", answers: "document", query: parseName, describe: { leftOut: "portal" } },
    ({ access, resource, query }) => findNamesakes(access, resource, query),
  ),
});
