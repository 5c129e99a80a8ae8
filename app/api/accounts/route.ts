import { users } from "@/lib/resources/declared/users";
import { listStatuses, parseUserIds } from "@/lib/server/features/identity/credentials/account-status";
import { ACCOUNTS, STATUSES } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      action: "read",
      on: users,
      answers: "document",
      query: parseUserIds,
      describe: {
        id: "listAccountStatuses",
        tag: ACCOUNTS,
        summary: "Whether users are invited, unconfirmed or ready",
        parameters: { ids: { description: "Ids of users, with commas between", required: true } },
        gives: STATUSES,
      },
    },
    ({ access, query }) => listStatuses(access, query),
  ),
});
