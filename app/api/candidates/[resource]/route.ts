import { ID } from "@/lib/contracts/openapi";
import { CANDIDATES, findCandidates, parseSearch } from "@/lib/server/core/records/find-candidates";
import { ANY_RESOURCE, FOUND } from "@/lib/server/core/records/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      action: "read",
      answers: "document",
      query: parseSearch,
      describe: {
        id: "findCandidates",
        tag: TAGS.selecting,
        summary: "Search, with the best fit of a typed name first",
        segments: ANY_RESOURCE,
        parameters: {
          q: "A name, its start, or a key",
          pageSize: { description: `${CANDIDATES.usual} unless given`, schema: { ...ID, maximum: CANDIDATES.most } },
        },
        gives: FOUND,
      },
    },
    ({ access, resource, query }) => findCandidates(access, resource, query),
  ),
});
