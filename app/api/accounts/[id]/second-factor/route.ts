import { users } from "@/lib/resources/declared/users";
import { resetSecondFactor } from "@/lib/server/features/identity/accounts/revoke-credentials";
import { ACCOUNTS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    {
      action: "update",
      on: users,
      answers: "nothing",
      describe: { id: "resetSecondFactor", tag: ACCOUNTS, summary: "Remove a user's second factor" },
    },
    ({ access, id }) => resetSecondFactor(access, id),
  ),
});
