import { employees } from "@/lib/resources/declared/employees";
import { listReports, parseChartQuery } from "@/lib/server/features/org-chart/org-chart";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { on: employees, action: "read", answers: "document", query: (parameters) => parseChartQuery(parameters) },
    ({ access, query }) => listReports(access, query),
  ),
});
