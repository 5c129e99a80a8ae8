import { removeList } from "@/lib/server/features/saved-lists/saved-lists";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    { action: "read", answers: "document", describe: { leftOut: "portal" } },
    ({ access, resource, segment }) => removeList(access, resource, segment("list")),
  ),
});
