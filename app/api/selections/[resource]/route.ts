import { parseListQuery } from "@/lib/resources/lists/list-query";
import { limits } from "@/lib/resources/values/limits";
import { narrowList, resolveSelection } from "@/lib/server/core/records/selection";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    { action: "read", answers: "document", query: (parameters, { resource }) => parseListQuery(parameters, resource) },
    async ({ access, resource, query, body }) =>
      resolveSelection(access, resource, narrowList(query, await body(limits.selectionBytes))),
  ),
});
