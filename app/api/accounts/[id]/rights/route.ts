import { users } from "@/lib/resources/declared/users";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { describeRights } from "@/lib/server/identity/rights/describe-rights";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ action: "read", on: users, answers: "document" }, ({ access, id }) => describeRights(access, id)),
});
