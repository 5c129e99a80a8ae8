import { filters, PAGING } from "@/lib/contracts/openapi";
import { listChangeSets, parseHistoryQuery } from "@/lib/server/core/history/list-change-sets";
import { ABOUT, CHANGE_SETS } from "@/lib/server/core/history/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/history",
      action: "read",
      answers: "document",
      query: parseHistoryQuery,
      describe: {
        id: "listChangeSets",
        tag: TAGS.history,
        summary: "The change sets, newest first",
        parameters: { ...PAGING, ...ABOUT, ...filters("resource", "source", "actor", "from", "to") },
        gives: CHANGE_SETS,
      },
    },
    ({ access, query }) => listChangeSets(access, query),
  ),
});
