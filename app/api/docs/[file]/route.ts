import { explorerFile } from "@/lib/server/features/openapi/explorer";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ signedIn: true, answers: "response", describe: { leftOut: "reference" } }, ({ url }) =>
    explorerFile(url.pathname.replace("/api/docs/", "")),
  ),
});
