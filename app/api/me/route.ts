import { profileFields } from "@/lib/contracts/account-fields";
import { describeCaller } from "@/lib/server/features/identity/accounts/describe-caller";
import { changeProfile } from "@/lib/server/features/identity/accounts/own-account";
import { ACCOUNTS, CALLER } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      signedIn: true,
      answers: "document",
      describe: {
        id: "readCaller",
        tag: ACCOUNTS,
        summary: "The caller, with roles, claims and permissions",
        gives: CALLER,
      },
    },
    ({ access }) => describeCaller(access),
  ),
  PATCH: endpoint(
    {
      signedIn: true,
      answers: "nothing",
      describe: {
        id: "changeProfile",
        tag: ACCOUNTS,
        summary: "Change the caller's profile",
        takes: { parsedBy: profileFields, isPartial: true, example: { name: "Mary Somerville" } },
      },
    },
    async ({ access, body }) => changeProfile(access, await body()),
  ),
});
