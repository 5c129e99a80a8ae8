import { flag } from "@/lib/contracts/openapi";
import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { readFlags } from "@/lib/resources/lists/parameters";
import { DELIVERED, DRY_RUN, EDI } from "@/lib/server/features/edi/openapi";
import { resumeMessage, tryResuming } from "@/lib/server/features/edi/resume";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: EDI_VIEW,
      action: "update",
      answers: "document",
      query: (parameters) => readFlags(parameters, "allowDuplicate", "onlyNew", "all", "dryRun"),
      describe: {
        id: "resumeMessage",
        tag: EDI,
        summary: "Process it again",
        parameters: {
          onlyNew: flag("Passes over a used control number, and delivers no order twice"),
          allowDuplicate: flag("The same, but a message that has nothing but repeats is delivered again"),
          all: flag("Resumes all that wait for the agreement of its partners"),
          ...DRY_RUN,
        },
        gives: DELIVERED,
      },
    },
    ({ access, id, query }) => (query.dryRun ? tryResuming : resumeMessage)(access, id, query),
  ),
});
