import { userIdOf } from "@/lib/server/core/access/access";
import { endSessions } from "@/lib/server/features/identity/accounts/revoke-credentials";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint({ signedIn: true, answers: "nothing" }, ({ access }) => endSessions(access, userIdOf(access))),
});
