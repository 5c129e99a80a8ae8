import { requestReset } from "@/lib/server/features/identity/accounts/issue-link";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ public: true, answers: "nothing", describe: { leftOut: "signIn" } }, async ({ body, client }) =>
    requestReset(await body(), client),
  ),
});
