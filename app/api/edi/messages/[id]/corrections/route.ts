import { EDI_VIEW } from "@/lib/resources/edi";
import { allowOnly, readFlag } from "@/lib/resources/parameters";
import { correctMessage, tryCorrection } from "@/lib/server/edi/resume";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: EDI_VIEW,
      action: "update",
      answers: "document",
      query(parameters) {
        allowOnly(parameters.keys(), ["dryRun"]);
        return readFlag(parameters, "dryRun");
      },
    },
    async ({ access, id, body, query: dryRun }) => (dryRun ? tryCorrection : correctMessage)(access, id, await body()),
  ),
});
