import { revokeKey } from "@/lib/server/features/identity/accounts/revoke-credentials";
import { ACCOUNTS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    { signedIn: true, answers: "nothing", describe: { id: "revokeKey", tag: ACCOUNTS, summary: "Revoke an API key" } },
    ({ access, id, idIn }) => revokeKey(access, id, idIn("key")),
  ),
});
