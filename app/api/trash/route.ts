import { filters, PAGING } from "@/lib/contracts/openapi";
import { listTrash, parseTrashQuery } from "@/lib/server/core/trash/list-trash";
import { TRASHED } from "@/lib/server/core/trash/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/trash",
      action: "read",
      answers: "document",
      query: parseTrashQuery,
      describe: {
        id: "listTrash",
        tag: TAGS.history,
        summary: "What is in the trash",
        parameters: { ...PAGING, ...filters("resource", "q") },
        gives: TRASHED,
      },
    },
    ({ access, query }) => listTrash(access, query),
  ),
});
