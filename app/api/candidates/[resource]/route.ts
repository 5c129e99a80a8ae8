import { findCandidates, parseSearch } from "@/lib/server/core/records/find-candidates";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ action: "read", answers: "document", query: parseSearch }, ({ access, resource, query }) =>
    findCandidates(access, resource, query),
  ),
});
