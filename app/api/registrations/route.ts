import { register } from "@/lib/server/features/identity/accounts/register";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ public: true, answers: "nothing", describe: { leftOut: "signIn" } }, async ({ body, client }) =>
    register(await body(), client),
  ),
});
