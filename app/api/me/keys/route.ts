import { userIdOf } from "@/lib/server/core/access/access";
import { createKey } from "@/lib/server/features/identity/accounts/create-key";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ signedIn: true, answers: "document" }, async ({ access, body }) =>
    createKey(access, userIdOf(access), await body()),
  ),
});
