import { listChangeSets, parseHistoryQuery } from "@/lib/server/core/history/list-change-sets";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { view: "/history", action: "read", answers: "document", query: parseHistoryQuery },
    ({ access, query }) => listChangeSets(access, query),
  ),
});
