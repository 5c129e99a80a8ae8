import { userIdOf } from "@/lib/server/core/access/access";
import { endSessions } from "@/lib/server/features/identity/accounts/revoke-credentials";
import { ACCOUNTS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    {
      signedIn: true,
      answers: "nothing",
      describe: { id: "signOutEverywhere", tag: ACCOUNTS, summary: "Sign the caller out everywhere" },
    },
    ({ access }) => endSessions(access, userIdOf(access)),
  ),
});
