import { describeCapabilities } from "@/lib/server/features/fhir/capabilities";
import { fhirBase } from "@/lib/server/features/fhir/fhir-answer";
import { bundleIn, FHIR, sessionOf } from "@/lib/server/features/fhir/from-request";
import { processBundle } from "@/lib/server/features/fhir/process-bundle";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint({ ...FHIR, signedIn: true, describe: { leftOut: "protocol" } }, async (context) =>
    processBundle(sessionOf(context), await bundleIn(context), context.request),
  ),
  OPTIONS: endpoint({ ...FHIR, public: true, describe: { leftOut: "protocol" } }, ({ request }) =>
    describeCapabilities(fhirBase(request.headers)),
  ),
});
