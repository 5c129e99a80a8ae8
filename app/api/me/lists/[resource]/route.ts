import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { saveList } from "@/lib/server/identity/accounts/saved-lists";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ action: "read", answers: "document" }, async ({ access, resource, body }) =>
    saveList(access, resource, await body()),
  ),
});
