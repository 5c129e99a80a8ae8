import { readCredentials } from "@/lib/server/features/identity/accounts/read-credentials";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ signedIn: true, answers: "document" }, ({ access, id }) => readCredentials(access, id)),
});
