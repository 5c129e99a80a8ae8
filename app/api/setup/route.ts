import { completeSetup } from "@/lib/server/features/identity/accounts/first-administrator";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ public: true, answers: "nothing", describe: { leftOut: "signIn" } }, async ({ body }) =>
    completeSetup(await body()),
  ),
});
