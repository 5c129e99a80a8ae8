import { setPasswordByLink } from "@/lib/server/features/identity/accounts/redeem-link";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ public: true, answers: "document", describe: { leftOut: "signIn" } }, async ({ body, client }) =>
    setPasswordByLink(await body(), client),
  ),
});
