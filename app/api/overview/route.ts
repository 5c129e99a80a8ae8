import { allowOnly } from "@/lib/resources/lists/parameters";
import { describeOverview, readToday } from "@/lib/server/features/overview/describe-overview";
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
    },
    ({ access, query }) => describeOverview(access, query),
  ),
});
