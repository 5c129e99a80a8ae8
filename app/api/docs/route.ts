import { explorerPage } from "@/lib/server/features/openapi/explorer";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  // The page checks the credentials itself.
  GET: endpoint({ public: true, answers: "response", describe: { leftOut: "reference" } }, ({ request }) =>
    explorerPage(request),
  ),
});
