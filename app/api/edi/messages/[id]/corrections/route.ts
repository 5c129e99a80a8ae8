import { objectOf, TEXT } from "@/lib/contracts/openapi";
import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { readFlags } from "@/lib/resources/lists/parameters";
import { DELIVERED, DRY_RUN, EDI, INTERCHANGE } from "@/lib/server/features/edi/openapi";
import { correctMessage, tryCorrection } from "@/lib/server/features/edi/resume";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: EDI_VIEW,
      action: "update",
      answers: "document",
      query: (parameters) => readFlags(parameters, "dryRun"),
      describe: {
        id: "correctMessage",
        tag: EDI,
        summary: "Correct its segments and resume it",
        parameters: DRY_RUN,
        takes: { schema: objectOf({ segments: TEXT }), example: { segments: INTERCHANGE } },
        gives: DELIVERED,
      },
    },
    async ({ access, id, body, query }) => (query.dryRun ? tryCorrection : correctMessage)(access, id, await body()),
  ),
});
