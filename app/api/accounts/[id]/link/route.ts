import { issueLink } from "@/lib/server/features/identity/accounts/issue-link";
import { ACCOUNTS, LINK } from "@/lib/server/features/identity/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      signedIn: true,
      answers: "document",
      describe: {
        id: "issueLink",
        tag: ACCOUNTS,
        summary: "Issue an invitation or a reset link",
        gives: { description: "The link", example: LINK },
      },
    },
    ({ access, id }) => issueLink(access, id),
  ),
});
