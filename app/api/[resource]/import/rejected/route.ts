import { parseImportOptions } from "@/lib/server/features/imports/options/import-options";
import { rejectedRows } from "@/lib/server/features/imports/rejected-rows";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "import",
      answers: "table",
      query: (parameters, { resource }) => parseImportOptions(parameters, resource),
      describe: { leftOut: "portal" },
    },
    async ({ access, resource, upload, query, request }) =>
      rejectedRows(access, resource, await upload(query), { ...query, signal: request.signal }),
  ),
});
