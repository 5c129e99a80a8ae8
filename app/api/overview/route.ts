import { allowOnly } from "@/lib/resources/lists/parameters";
import { describeOverview, readToday } from "@/lib/server/features/overview/describe-overview";
import { FIGURES, TODAY } from "@/lib/server/features/overview/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/",
      action: "read",
      answers: "document",
      query(parameters) {
        allowOnly(parameters.keys(), ["today"]);
        return readToday(parameters);
      },
      describe: {
        id: "readOverview",
        tag: TAGS.overview,
        summary: "Headcount, joiners, leavers and gaps",
        parameters: TODAY,
        gives: { description: "The figures", example: FIGURES },
      },
    },
    ({ access, query }) => describeOverview(access, query),
  ),
});
