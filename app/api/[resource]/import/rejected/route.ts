import { optionsOf } from "@/lib/server/features/imports/options/profiles";
import { rejectedRows } from "@/lib/server/features/imports/rejected-rows";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "import",
      answers: "table",
      query: (parameters) => parameters,
      describe: { leftOut: "portal" },
    },
    async ({ access, resource, upload, query, request }) => {
      const options = { ...(await optionsOf(access, resource, query)), signal: request.signal };
      return rejectedRows(access, resource, await upload(options), options);
    },
  ),
});
