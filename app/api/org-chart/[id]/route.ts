import { employees } from "@/lib/resources/declared/employees";
import { readChain } from "@/lib/server/features/org-chart/org-chart";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ on: employees, action: "read", answers: "document" }, ({ access, id }) => readChain(access, id)),
});
