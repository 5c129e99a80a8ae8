import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { removeList } from "@/lib/server/identity/accounts/saved-lists";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint({ action: "read", answers: "document" }, ({ access, resource, segment }) =>
    removeList(access, resource, segment("list")),
  ),
});
