import { changePassword } from "@/lib/server/features/identity/accounts/own-account";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PUT: endpoint({ signedIn: true, answers: "nothing" }, async ({ access, body, client }) =>
    changePassword(access, await body(), client),
  ),
});
