import { PAGING } from "@/lib/contracts/openapi";
import { readPaging } from "@/lib/resources/lists/parameters";
import { historyPage } from "@/lib/server/core/history/openapi";
import { readHistory } from "@/lib/server/core/history/read-history";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      action: "read",
      answers: "document",
      query: (parameters) => readPaging(parameters),
      describe: (resource, access) =>
        !resource.isReadOnly && {
          id: `read${resource.model}History`,
          summary: "Who changed what, newest first",
          parameters: PAGING,
          gives: historyPage(resource, access),
        },
    },
    ({ access, resource, id, query }) => readHistory(access, resource, id, query),
  ),
});
