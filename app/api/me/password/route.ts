import { passwordChangeFields } from "@/lib/contracts/account-fields";
import { changePassword } from "@/lib/server/features/identity/accounts/own-account";
import { ACCOUNTS } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PUT: endpoint(
    {
      signedIn: true,
      answers: "nothing",
      describe: {
        id: "changePassword",
        tag: ACCOUNTS,
        summary: "Change the caller's password",
        takes: {
          parsedBy: passwordChangeFields,
          example: { currentPassword: "your current password", password: "put your new password here" },
        },
      },
    },
    async ({ access, body, client }) => changePassword(access, await body(), client),
  ),
});
