import { employees } from "@/lib/resources/declared/employees";
import { nextEmployeeNumber } from "@/lib/server/features/duplicates/next-number";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    { action: "create", on: employees, answers: "document", describe: { leftOut: "portal" } },
    ({ access }) => nextEmployeeNumber(access),
  ),
});
