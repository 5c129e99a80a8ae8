import { roles } from "@/lib/resources/declared/roles";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { previewRole } from "@/lib/server/identity/rights/preview-role";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ action: "update", on: roles, answers: "document" }, async ({ access, id, body }) =>
    previewRole(access, id, await body()),
  ),
});
