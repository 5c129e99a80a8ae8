import { users } from "@/lib/resources/declared/users";
import { describeRights } from "@/lib/server/features/identity/rights/describe-rights";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ action: "read", on: users, answers: "document" }, ({ access, id }) => describeRights(access, id)),
});
