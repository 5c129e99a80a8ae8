import { allowOnly } from "@/lib/resources/lists/parameters";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { describeOverview, readToday } from "@/lib/server/overview/describe-overview";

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
