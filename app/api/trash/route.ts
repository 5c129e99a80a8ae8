import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { listTrash, parseTrashQuery } from "@/lib/server/trash/list-trash";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ view: "/trash", action: "read", answers: "document", query: parseTrashQuery }, ({ access, query }) =>
    listTrash(access, query),
  ),
});
