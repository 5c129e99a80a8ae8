import { readPaging } from "@/lib/resources/lists/parameters";
import { listComing } from "@/lib/server/features/overview/coming-celebrations";
import { readToday } from "@/lib/server/features/overview/describe-overview";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/",
      action: "read",
      answers: "document",
      query: (parameters) => ({ ...readPaging(parameters, ["today"]), today: readToday(parameters) }),
    },
    ({ access, segment, query }) => listComing(access, segment("layer"), query),
  ),
});
