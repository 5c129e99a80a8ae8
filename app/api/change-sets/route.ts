import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { listChangeSets, parseHistoryQuery } from "@/lib/server/history/list-change-sets";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { view: "/history", action: "read", answers: "document", query: parseHistoryQuery },
    ({ access, query }) => listChangeSets(access, query),
  ),
});
