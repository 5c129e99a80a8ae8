import { users } from "@/lib/resources/declared/users";
import { listStatuses, parseUserIds } from "@/lib/server/features/identity/credentials/account-status";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ action: "read", on: users, answers: "document", query: parseUserIds }, ({ access, query }) =>
    listStatuses(access, query),
  ),
});
