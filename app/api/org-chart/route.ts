import { ANY_OBJECT, ID, pageOf, pageWith, PAGING } from "@/lib/contracts/openapi";
import { employees } from "@/lib/resources/declared/employees";
import { ADA } from "@/lib/server/features/org-chart/openapi";
import { listReports, parseChartQuery } from "@/lib/server/features/org-chart/org-chart";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      on: employees,
      action: "read",
      answers: "document",
      query: (parameters) => parseChartQuery(parameters),
      describe: {
        id: "listReports",
        tag: TAGS.overview,
        summary: "A manager's reports, or those at the top",
        parameters: { ...PAGING, managerId: { description: "The manager", schema: ID } },
        gives: { description: "A page", schema: pageOf(ANY_OBJECT), example: pageWith({ ...ADA, reports: 0 }) },
      },
    },
    ({ access, query }) => listReports(access, query),
  ),
});
