import { keyFields } from "@/lib/contracts/account-fields";
import { userIdOf } from "@/lib/server/core/access/access";
import { createKey } from "@/lib/server/features/identity/accounts/create-key";
import { ACCOUNTS, NEW_KEY } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      signedIn: true,
      answers: "document",
      describe: {
        id: "createKey",
        tag: ACCOUNTS,
        summary: "Make an API key",
        takes: { parsedBy: keyFields, example: { name: "Payroll export", isReadOnly: true } },
        gives: NEW_KEY,
      },
    },
    async ({ access, body }) => createKey(access, userIdOf(access), await body()),
  ),
});
