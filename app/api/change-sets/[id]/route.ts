import { PAGING } from "@/lib/contracts/openapi";
import { parseChangesQuery, readChangeSet } from "@/lib/server/core/history/list-change-sets";
import { ABOUT, CHANGES } from "@/lib/server/core/history/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/history",
      action: "read",
      answers: "document",
      query: (parameters) => parseChangesQuery(parameters),
      describe: {
        id: "readChangeSet",
        tag: TAGS.history,
        summary: "A change set with a page of its changes",
        parameters: { ...PAGING, ...ABOUT },
        gives: CHANGES,
      },
    },
    ({ access, id, query }) => readChangeSet(access, id, query),
  ),
});
