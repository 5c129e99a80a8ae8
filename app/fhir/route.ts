import { describeCapabilities } from "@/lib/server/fhir/capabilities";
import { bundleIn, FHIR, sessionOf } from "@/lib/server/fhir/from-request";
import { processBundle } from "@/lib/server/fhir/process-bundle";
import { endpoint } from "@/lib/server/http/endpoint";
import { fhirBase } from "@/lib/server/http/fhir-answer";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ ...FHIR, signedIn: true }, async (context) =>
    processBundle(sessionOf(context), await bundleIn(context), context.request),
  ),
  OPTIONS: endpoint({ ...FHIR, public: true }, ({ request }) => describeCapabilities(fhirBase(request.headers))),
});
