import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { findCandidates, parseSearch } from "@/lib/server/records/find-candidates";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ action: "read", answers: "document", query: parseSearch }, ({ access, resource, query }) =>
    findCandidates(access, resource, query),
  ),
});
