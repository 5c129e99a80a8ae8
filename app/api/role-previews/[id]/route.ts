import { roles } from "@/lib/resources/declared/roles";
import { previewRole } from "@/lib/server/features/identity/rights/preview-role";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ action: "update", on: roles, answers: "document" }, async ({ access, id, body }) =>
    previewRole(access, id, await body()),
  ),
});
