import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { parseChangesQuery, readChangeSet } from "@/lib/server/history/list-change-sets";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { view: "/history", action: "read", answers: "document", query: (parameters) => parseChangesQuery(parameters) },
    ({ access, id, query }) => readChangeSet(access, id, query),
  ),
});
