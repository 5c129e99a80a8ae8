import { describeApi } from "@/lib/server/features/openapi/describe-api";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ signedIn: true, answers: "document", describe: { leftOut: "reference" } }, ({ access }) =>
    describeApi(access),
  ),
});
