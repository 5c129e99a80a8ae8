import { listTrash, parseTrashQuery } from "@/lib/server/core/trash/list-trash";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ view: "/trash", action: "read", answers: "document", query: parseTrashQuery }, ({ access, query }) =>
    listTrash(access, query),
  ),
});
