import { renewRecoveryCodes } from "@/lib/server/features/identity/accounts/second-factor";
import { forgetNewRecoveryCodes } from "@/lib/server/features/identity/credentials/recovery-codes";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    { signedIn: true, answers: "document", describe: { leftOut: "portal" } },
    async ({ access, body, client }) => renewRecoveryCodes(access, await body(), client),
  ),
  DELETE: endpoint({ signedIn: true, answers: "nothing", describe: { leftOut: "portal" } }, ({ access }) =>
    forgetNewRecoveryCodes(access),
  ),
});
