import { limits } from "@/lib/resources/values/limits";
import { restoreRecords } from "@/lib/server/core/trash/restore-records";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ view: "/trash", action: "read", answers: "document" }, async ({ access, body }) =>
    restoreRecords(access, await body(limits.selectionBytes)),
  ),
});
