import {
  beginSecondFactor,
  confirmSecondFactor,
  removeSecondFactor,
} from "@/lib/server/features/identity/accounts/second-factor";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ signingIn: true, answers: "document", describe: { leftOut: "signIn" } }, ({ access }) =>
    beginSecondFactor(access),
  ),
  PUT: endpoint(
    { signingIn: true, answers: "document", describe: { leftOut: "signIn" } },
    async ({ access, body, client }) => confirmSecondFactor(access, await body(), client),
  ),
  DELETE: endpoint(
    { signedIn: true, answers: "nothing", describe: { leftOut: "portal" } },
    async ({ access, body, client }) => removeSecondFactor(access, await body(), client),
  ),
});
