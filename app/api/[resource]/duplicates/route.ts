import { isMergeable } from "@/lib/contracts/duplicates";
import { PAGING } from "@/lib/contracts/openapi";
import { readPaging } from "@/lib/resources/lists/parameters";
import { listDuplicates } from "@/lib/server/features/duplicates/list-duplicates";
import { duplicatesOf } from "@/lib/server/features/duplicates/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      action: "read",
      answers: "document",
      query: (parameters) => readPaging(parameters),
      describe: (resource) =>
        isMergeable(resource.name) && {
          id: `list${resource.model}Duplicates`,
          summary: "List the pairs that may be one, the likeliest first",
          parameters: PAGING,
          gives: duplicatesOf(resource),
        },
    },
    ({ access, resource, query }) => listDuplicates(access, resource, query),
  ),
});
