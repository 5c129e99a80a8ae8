import { requestConfirmation } from "@/lib/server/features/identity/accounts/confirm-email";
import { ACCOUNTS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      signedIn: true,
      answers: "nothing",
      describe: {
        id: "requestConfirmation",
        tag: ACCOUNTS,
        summary: "Mail the caller a link that confirms their email",
      },
    },
    ({ access }) => requestConfirmation(access),
  ),
});
