import { employees } from "@/lib/resources/declared/employees";
import { ADA, MARY } from "@/lib/server/features/org-chart/openapi";
import { readChain } from "@/lib/server/features/org-chart/org-chart";
import { TAGS } from "@/lib/server/http/description";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      on: employees,
      action: "read",
      answers: "document",
      describe: {
        id: "readChain",
        tag: TAGS.overview,
        summary: "From the top down to an employee",
        gives: { description: "The chain", example: { items: [MARY, ADA] } },
      },
    },
    ({ access, id }) => readChain(access, id),
  ),
});
