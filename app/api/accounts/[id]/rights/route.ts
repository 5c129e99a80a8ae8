import { users } from "@/lib/resources/declared/users";
import { ACCOUNTS, RIGHTS } from "@/lib/server/features/identity/openapi";
import { describeRights } from "@/lib/server/features/identity/rights/describe-rights";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      action: "read",
      on: users,
      answers: "document",
      describe: {
        id: "readRights",
        tag: ACCOUNTS,
        summary: "What a user may do, and why",
        gives: { description: "The rights", example: RIGHTS },
      },
    },
    ({ access, id }) => describeRights(access, id),
  ),
});
