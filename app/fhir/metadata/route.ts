import { describeCapabilities } from "@/lib/server/fhir/capabilities";
import { FHIR } from "@/lib/server/fhir/from-request";
import { endpoint } from "@/lib/server/http/endpoint";
import { fhirBase } from "@/lib/server/http/fhir-answer";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint({ ...FHIR, public: true }, ({ request }) => describeCapabilities(fhirBase(request.headers))),
});
