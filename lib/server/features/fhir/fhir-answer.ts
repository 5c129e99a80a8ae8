import { chooseWriter } from "@/lib/formats/negotiate";
import { originOf } from "@/lib/server/http/client";
import { preferenceIn } from "@/lib/server/http/negotiation";
import type { RequestContext } from "@/lib/server/http/request-context";
import { respond } from "@/lib/server/http/respond";
import { writerContext } from "@/lib/server/http/writer-context";
import { bodyOf, versionOf, type FhirAnswer } from "./answer";

export const fhirBase = (headers: Headers): string => `${originOf(headers)}/fhir`;

/** Turns a resource's id, version and time into `Location`, `ETag` and `Last-Modified`. */
export function fhirAnswer({
  request,
  negotiation,
}: RequestContext<unknown>): (answer: FhirAnswer) => Response | Promise<Response> {
  const { mediaType, write } = chooseWriter("fhir", negotiation);
  return (answer) => {
    const { status, isWritten } = answer;
    const headers = new Headers();
    const version = versionOf(answer);
    if (version) {
      headers.set("ETag", version.etag);
      headers.set("Last-Modified", new Date(version.lastModified).toUTCString());
      if (isWritten) headers.set("Location", `${fhirBase(request.headers)}/${version.location}`);
    }
    const body = bodyOf(answer, preferenceIn(request.headers, "return"));
    if (!body) return new Response(null, { status, headers });
    headers.set("Content-Type", mediaType);
    return respond(request, write(body, writerContext()), { status, headers });
  };
}
