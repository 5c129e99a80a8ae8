import { requestConfirmation } from "@/lib/server/features/identity/accounts/confirm-email";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ signedIn: true, answers: "nothing" }, ({ access }) => requestConfirmation(access)),
});
