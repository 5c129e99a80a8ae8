import { roles } from "@/lib/resources/declared/roles";
import { ACCOUNTS, EFFECT } from "@/lib/server/features/identity/openapi";
import { previewRole } from "@/lib/server/features/identity/rights/preview-role";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "update",
      on: roles,
      answers: "document",
      describe: {
        id: "previewRole",
        tag: ACCOUNTS,
        summary: "Who would gain and lose what by a change of a role",
        takes: { example: { permissions: [{ view: "/employees", actions: ["read"] }] } },
        gives: { description: "The effects", example: { effects: [EFFECT] } },
      },
    },
    async ({ access, id, body }) => previewRole(access, id, await body()),
  ),
});
