import { enqueueImport } from "@/lib/server/features/imports/import-job";
import { parseImportOptions } from "@/lib/server/features/imports/import-options";
import { importTable } from "@/lib/server/features/imports/import-table";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "import",
      answers: "documentOrJob",
      query: (parameters, { resource }) => parseImportOptions(parameters, resource),
    },
    async ({ access, resource, upload, query, request, url, prefersAsync }) => {
      const [table, options] = [await upload(query), { ...query, signal: request.signal }];
      return prefersAsync
        ? { job: await enqueueImport(access, resource, table, options, url.search) }
        : importTable(access, resource, table, options);
    },
  ),
});
