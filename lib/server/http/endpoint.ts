import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { allowOnly } from "@/lib/resources/lists/parameters";
import type { Resource } from "@/lib/resources/model/resource";
import { admit, callerOf, countAgainstRate } from "./admit";
import { answers, type Answer, type Outcomes } from "./answers";
import { authenticate, hasKey } from "./authenticate";
import { isFromAnotherSite } from "./client";
import { allowConfiguredOrigin } from "./cors";
import type { Description } from "./description";
import { withPermission, type Permission } from "./permission";
import { problemResponse } from "./problem-response";
import { RequestContext, type RouteParameters } from "./request-context";

export type Handler = (request: Request, route: { params: Promise<RouteParameters> }) => Promise<Response>;

/** One of the usual kinds of answer, or a protocol's own. */
type AnswerKind = keyof Outcomes | Answer<never>;
type OutcomeOf<Kind> = Kind extends keyof Outcomes ? Outcomes[Kind] : Kind extends Answer<infer Own> ? Own : never;

type Declaration<Kind, Query> = Permission & {
  answers: Kind;
  /** Its text in the OpenAPI document, or why it has none. */
  describe: Description<NoInfer<Kind>>;
  /** It is answered whatever its caller has used up. */
  isUnmetered?: boolean;
  /** Reads the query string. Without it, any parameter is an error. */
  query?: (parameters: URLSearchParams, context: { resource: Resource; asFile: boolean }) => Query;
};

/** A handler carries what the OpenAPI document is built from. */
export type Endpoint = Handler & { permission: Permission; answers: AnswerKind; describe: Description };

function vetWrite(context: RequestContext<unknown>): void {
  const { headers } = context.request;
  const credential = context.caller?.actor.credential;
  if (isFromAnotherSite(headers) && !(credential && hasKey(headers))) {
    throw new Problem(403, message("http.crossSite"));
  }
  if (credential?.kind === "key" && credential.isReadOnly) throw new Problem(403, message("http.readOnlyKey"));
}

/** The one way through the API: authenticate, admit, authorise, negotiate, parse, run the use case, format. */
export function endpoint<Kind extends AnswerKind, Query = undefined>(
  declaration: Declaration<Kind, Query>,
  handle: (context: RequestContext<Query>) => OutcomeOf<Kind> | Promise<OutcomeOf<Kind>>,
): Endpoint {
  const kind: AnswerKind = declaration.answers;
  const prepareAnswer = (typeof kind === "function" ? kind : answers[kind]) as Answer<OutcomeOf<Kind>>;

  async function answer(context: RequestContext<Query>): Promise<Response> {
    const { url } = context;
    if (context.negotiation.isWrite) vetWrite(context);
    if ("view" in declaration) context.access.requireView(declaration.view, declaration.action);
    else if ("action" in declaration) context.access.require(declaration.on ?? context.resource, declaration.action);
    const format = prepareAnswer(context);
    if (declaration.query) context.query = declaration.query(url.searchParams, context);
    else allowOnly(url.searchParams.keys(), []);
    const outcome = await handle(context);
    const response = await format(outcome);
    const { changeSetId } = Object(outcome) as { changeSetId?: number | null };
    if (changeSetId) response.headers.set("Change-Set-Id", String(changeSetId));
    return response;
  }

  async function run(context: RequestContext<Query>): Promise<Response> {
    const { headers, signal } = context.request;
    context.requireEnabled();
    if (!("public" in declaration))
      context.caller = await authenticate(headers, { signingIn: "signingIn" in declaration });
    if (declaration.isUnmetered) return answer(context);
    const caller = callerOf(context.caller, headers);
    await countAgainstRate(caller);
    return admit(caller, { isWrite: !!context.negotiation.isWrite, signal }, () => answer(context));
  }

  const handler: Handler = async (request, { params }) => {
    const context = new RequestContext<Query>(request, await params);
    const response = await run(context).catch((error: unknown) => problemResponse(error, request, context.negotiation));
    if (!response.headers.has("Cache-Control")) response.headers.set("Cache-Control", "private, no-store");
    response.headers.append("Vary", "Accept");
    allowConfiguredOrigin(request, response);
    return response;
  };
  return Object.assign(withPermission(handler, declaration), { answers: kind, describe: declaration.describe });
}
