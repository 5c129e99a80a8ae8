import { saveColumnLayout } from "@/lib/server/features/saved-lists/column-layouts";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PUT: endpoint(
    { action: "read", answers: "nothing", describe: { leftOut: "portal" } },
    async ({ access, resource, body }) => saveColumnLayout(access, resource, await body()),
  ),
});
