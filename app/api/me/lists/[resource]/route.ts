import { readSavedLists, saveList } from "@/lib/server/features/saved-lists/saved-lists";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { action: "read", answers: "document", describe: { leftOut: "portal" } },
    async ({ access, resource }) => ({
      items: await readSavedLists(access, resource),
    }),
  ),
  POST: endpoint(
    { action: "read", answers: "document", describe: { leftOut: "portal" } },
    async ({ access, resource, body }) => saveList(access, resource, await body()),
  ),
});
