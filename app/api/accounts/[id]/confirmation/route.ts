import { users } from "@/lib/resources/declared/users";
import { vouchForEmail } from "@/lib/server/features/identity/accounts/confirm-email";
import { ACCOUNTS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      action: "update",
      on: users,
      answers: "nothing",
      describe: { id: "confirmEmail", tag: ACCOUNTS, summary: "Confirm the email of a user who registered" },
    },
    ({ access, id }) => vouchForEmail(access, id),
  ),
});
