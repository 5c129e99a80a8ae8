import { unlinkLogin } from "@/lib/server/features/identity/accounts/revoke-credentials";
import { ACCOUNTS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    {
      signedIn: true,
      answers: "nothing",
      describe: { id: "unlinkLogin", tag: ACCOUNTS, summary: "Unlink an external login" },
    },
    ({ access, id, idIn }) => unlinkLogin(access, id, idIn("login")),
  ),
});
