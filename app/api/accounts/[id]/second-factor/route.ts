import { users } from "@/lib/resources/declared/users";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";
import { resetSecondFactor } from "@/lib/server/identity/accounts/revoke-credentials";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint({ action: "update", on: users, answers: "nothing" }, ({ access, id }) =>
    resetSecondFactor(access, id),
  ),
});
