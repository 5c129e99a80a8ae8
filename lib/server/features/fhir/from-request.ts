// Reads a session and a call from an HTTP request.
import { validResource } from "@/lib/formats/fhir/validate";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { readBody, wholeBody } from "@/lib/server/http/body";
import { preferenceIn } from "@/lib/server/http/negotiation";
import type { RequestContext } from "@/lib/server/http/request-context";
import { runtime } from "@/lib/server/platform/runtime";
import type { Call, Session } from "./call";
import { fhirAnswer, fhirBase } from "./fhir-answer";

type Context = RequestContext<URLSearchParams>;

/** For an endpoint's declaration. Which parameters are known is for each interaction to say. */
export const FHIR = { answers: fhirAnswer, query: (parameters: URLSearchParams) => parameters } as const;

export const sessionOf = ({ access, request: { headers } }: Context): Session => ({
  access,
  db: runtime().pool,
  base: fhirBase(headers),
  isStrict: preferenceIn(headers, "handling") === "strict",
  returning: preferenceIn(headers, "return"),
});

export const bundleIn = ({ request }: Context): Promise<unknown> => readBody("fhir", request, limits.bulkBytes);

async function formIn(request: Request): Promise<URLSearchParams> {
  const text = (await wholeBody(request, limits.recordBytes)).toString();
  if (text === "" || /^application\/x-www-form-urlencoded/i.test(request.headers.get("content-type") ?? ""))
    return new URLSearchParams(text);
  throw new Problem(415, message("fhir.request.searchNotForm"));
}

export async function callOf({ request, url, query }: Context): Promise<Call> {
  const { method, headers } = request;
  const segments = url.pathname.split("/").slice(2).filter(Boolean).map(decodeURIComponent);
  const form = method === "POST" && segments.at(-1) === "_search" ? await formIn(request) : [];
  let body: Promise<unknown> | undefined;
  return {
    method,
    segments,
    parameters: new URLSearchParams([...query, ...form]),
    // A transaction that loses a race reads it again, and must find it unchanged.
    resource: async (type) =>
      structuredClone(validResource(await (body ??= readBody("fhir", request, limits.recordBytes)), type)),
    ifMatch: headers.get("if-match"),
    ifNoneMatch: headers.get("if-none-match"),
    ifNoneExist: headers.get("if-none-exist"),
  };
}
