import { EDI_VIEW } from "@/lib/resources/edi";
import { allowOnly, readFlag } from "@/lib/resources/parameters";
import { resumeMessage } from "@/lib/server/edi/receive";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: EDI_VIEW,
      action: "update",
      answers: "document",
      query(parameters) {
        allowOnly(parameters.keys(), ["allowDuplicate"]);
        return { allowDuplicate: readFlag(parameters, "allowDuplicate") };
      },
    },
    ({ access, id, query }) => resumeMessage(access, id, query),
  ),
});
