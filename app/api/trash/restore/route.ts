import { limits } from "@/lib/resources/values/limits";
import { RESTORED, RESTORING } from "@/lib/server/core/trash/openapi";
import { restoreRecords } from "@/lib/server/core/trash/restore-records";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: "/trash",
      action: "read",
      answers: "document",
      describe: {
        id: "restoreMany",
        tag: TAGS.selecting,
        summary: "Restore any number of records as one change set",
        takes: RESTORING,
        gives: RESTORED,
      },
    },
    async ({ access, body }) => restoreRecords(access, await body(limits.selectionBytes)),
  ),
});
