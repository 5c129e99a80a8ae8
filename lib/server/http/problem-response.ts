import type { Negotiation } from "@/lib/formats/base/formatter";
import { chooseProblemWriter } from "@/lib/formats/negotiate";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { faultOfDatabase, lostARace, ranTooLong, waitedTooLong } from "../platform/db/errors";
import { tryAgain } from "../platform/fair-share/shares";
import { logError } from "../platform/log/log";
import { problemDocument } from "../platform/problem-document";
import { runtime } from "../platform/runtime";
import { respond } from "./respond";
import { writerContext } from "./writer-context";

export function asProblem(error: unknown, request: Request): Problem {
  if (error instanceof Problem) return error;
  if (request.signal.aborted) return new Problem(400, message("http.aborted"));
  if (waitedTooLong(error) || lostARace(error)) return tryAgain(503, message("http.locked"));
  if (ranTooLong(error)) {
    return new Problem(422, message("http.queryTooSlow", { seconds: runtime().settings.querySeconds }));
  }
  const requestId = logError(`${request.method} ${new URL(request.url).pathname}`, error);
  const fault = faultOfDatabase(error);
  if (fault) return tryAgain(503, fault, 5, { requestId });
  return new Problem(500, requestId ? message("http.failed", { requestId }) : message("platform.failed"), {
    requestId,
  });
}

export function problemResponse(error: unknown, request: Request, negotiation: Negotiation): Promise<Response> {
  const problem = asProblem(error, request);
  const { mediaType, write } = chooseProblemWriter(negotiation);
  const headers = { ...problem.headers, "Content-Type": mediaType };
  return respond(request, write(problemDocument(problem), writerContext()), { status: problem.status, headers });
}
