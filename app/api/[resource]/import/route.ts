import { enqueueImport } from "@/lib/server/features/imports/import-job";
import { optionsOf } from "@/lib/server/features/imports/options/profiles";
import { importTable } from "@/lib/server/features/imports/import-table";
import { IMPORT_PARAMETERS, importedFile, importReport } from "@/lib/server/features/imports/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "import",
      answers: "documentOrJob",
      query: (parameters) => parameters,
      describe: (resource, access) =>
        resource.matchedBy.length > 0 && {
          id: `import${resource.model}`,
          summary: "Import a file",
          description:
            "A parameter map[HEADER]=FIELD matches a column by hand, keep[HEADER]=TYPE makes a custom field of it, and duplicate[ROW] settles one possible duplicate.",
          parameters: IMPORT_PARAMETERS,
          headers: { Prefer: "respond-async gives 202, and a Location that reports progress" },
          takes: importedFile(resource, access),
          gives: importReport(resource, access),
        },
    },
    async ({ access, resource, upload, query, request, url, prefersAsync }) => {
      const options = { ...(await optionsOf(access, resource, query)), signal: request.signal };
      const table = await upload(options);
      return prefersAsync
        ? { job: await enqueueImport(access, resource, table, options, url.search) }
        : importTable(access, resource, table, options);
    },
  ),
});
