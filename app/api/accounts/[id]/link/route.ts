import { issueLink } from "@/lib/server/features/identity/accounts/issue-link";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ signedIn: true, answers: "document" }, ({ access, id }) => issueLink(access, id)),
});
