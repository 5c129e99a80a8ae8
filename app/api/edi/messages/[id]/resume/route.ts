import { EDI_VIEW } from "@/lib/resources/edi";
import { allowOnly, readFlag } from "@/lib/resources/parameters";
import { resumeMessage, tryResuming } from "@/lib/server/edi/resume";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

const FLAGS = ["allowDuplicate", "onlyNew", "all", "dryRun"];

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: EDI_VIEW,
      action: "update",
      answers: "document",
      query(parameters) {
        allowOnly(parameters.keys(), FLAGS);
        return Object.fromEntries(FLAGS.map((name) => [name, readFlag(parameters, name)]));
      },
    },
    ({ access, id, query }) => (query.dryRun ? tryResuming : resumeMessage)(access, id, query),
  ),
});
