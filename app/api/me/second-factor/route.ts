import {
  beginSecondFactor,
  confirmSecondFactor,
  removeSecondFactor,
} from "@/lib/server/features/identity/accounts/second-factor";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ signingIn: true, answers: "document" }, ({ access }) => beginSecondFactor(access)),
  PUT: endpoint({ signingIn: true, answers: "document" }, async ({ access, body, client }) =>
    confirmSecondFactor(access, await body(), client),
  ),
  DELETE: endpoint({ signedIn: true, answers: "nothing" }, async ({ access, body, client }) =>
    removeSecondFactor(access, await body(), client),
  ),
});
