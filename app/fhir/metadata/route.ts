import { describeCapabilities } from "@/lib/server/features/fhir/capabilities";
import { fhirBase } from "@/lib/server/features/fhir/fhir-answer";
import { FHIR } from "@/lib/server/features/fhir/from-request";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ ...FHIR, public: true, describe: { leftOut: "protocol" } }, ({ request }) =>
    describeCapabilities(fhirBase(request.headers)),
  ),
});
