import { describeCaller } from "@/lib/server/features/identity/accounts/describe-caller";
import { changeProfile } from "@/lib/server/features/identity/accounts/own-account";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ signedIn: true, answers: "document" }, ({ access }) => describeCaller(access)),
  PATCH: endpoint({ signedIn: true, answers: "nothing" }, async ({ access, body }) =>
    changeProfile(access, await body()),
  ),
});
