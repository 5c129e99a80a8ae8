import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { parseImportOptions } from "@/lib/server/imports/import-options";
import { rejectedRows } from "@/lib/server/imports/rejected-rows";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "import",
      answers: "table",
      query: (parameters, { resource }) => parseImportOptions(parameters, resource),
    },
    async ({ access, resource, upload, query, request }) =>
      rejectedRows(access, resource, await upload(query), { ...query, signal: request.signal }),
  ),
});
