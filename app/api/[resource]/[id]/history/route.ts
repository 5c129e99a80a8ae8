import { readPaging } from "@/lib/resources/lists/parameters";
import { readHistory } from "@/lib/server/core/history/read-history";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { action: "read", answers: "document", query: (parameters) => readPaging(parameters) },
    ({ access, resource, id, query }) => readHistory(access, resource, id, query),
  ),
});
