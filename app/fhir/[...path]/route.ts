import { callOf, FHIR, sessionOf } from "@/lib/server/features/fhir/from-request";
import { perform } from "@/lib/server/features/fhir/interactions";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

const interact = endpoint({ ...FHIR, signedIn: true, describe: { leftOut: "protocol" } }, async (context) =>
  perform(sessionOf(context), await callOf(context)),
);

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: interact,
  POST: interact,
  PUT: interact,
  DELETE: interact,
});
