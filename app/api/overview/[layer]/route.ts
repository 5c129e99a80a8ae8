import { PAGING } from "@/lib/contracts/openapi";
import { readPaging } from "@/lib/resources/lists/parameters";
import { listComing } from "@/lib/server/features/overview/coming-celebrations";
import { readToday } from "@/lib/server/features/overview/describe-overview";
import { COMING, TODAY } from "@/lib/server/features/overview/openapi";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: "/",
      action: "read",
      answers: "document",
      query: (parameters) => ({ ...readPaging(parameters, ["today"]), today: readToday(parameters) }),
      describe: {
        id: "listComing",
        tag: TAGS.overview,
        summary: "The birthdays or anniversaries of two weeks",
        segments: { layer: { schema: { enum: ["birthdays", "anniversaries"] } } },
        parameters: { ...TODAY, ...PAGING },
        gives: COMING,
      },
    },
    ({ access, segment, query }) => listComing(access, segment("layer"), query),
  ),
});
