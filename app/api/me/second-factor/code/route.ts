import { passSecondFactor } from "@/lib/server/features/identity/accounts/second-factor";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    { signingIn: true, answers: "nothing", describe: { leftOut: "signIn" } },
    async ({ access, body, client }) => passSecondFactor(access, await body(), client),
  ),
});
