import { readCredentials } from "@/lib/server/features/identity/accounts/read-credentials";
import { ACCOUNTS, CREDENTIALS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      signedIn: true,
      answers: "document",
      describe: {
        id: "readAccount",
        tag: ACCOUNTS,
        summary: "A user's logins, sessions, keys and events",
        gives: { description: "The account", example: CREDENTIALS },
      },
    },
    ({ access, id }) => readCredentials(access, id),
  ),
});
