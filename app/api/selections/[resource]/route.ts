import { parseListQuery } from "@/lib/resources/lists/list-query";
import { limits } from "@/lib/resources/values/limits";
import { OF_SELECTION, RESOLVED, SELECTION } from "@/lib/server/core/records/openapi";
import { narrowList, resolveSelection } from "@/lib/server/core/records/selection";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "read",
      answers: "document",
      query: (parameters, { resource }) => parseListQuery(parameters, resource),
      describe: {
        id: "resolveSelection",
        tag: TAGS.selecting,
        summary: "The ids and versions of selected records, for a bulk request",
        ...OF_SELECTION,
        takes: { schema: SELECTION, example: { except: [3] } },
        gives: RESOLVED,
      },
    },
    async ({ access, resource, query, body }) =>
      resolveSelection(access, resource, narrowList(query, await body(limits.selectionBytes))),
  ),
});
